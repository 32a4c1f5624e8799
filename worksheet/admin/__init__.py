"""The review desk. Importing these modules registers them with the admin."""

from django.conf import settings
from django.contrib import admin

from . import outbox, queue  # noqa: F401

admin.site.site_header = admin.site.site_title = settings.ORGANIZATION
admin.site.index_title = "Applications engineering"
admin.site.enable_nav_sidebar = False
