import secrets
from typing import Any

from django.conf import settings
from django.contrib.auth.models import Group, User
from django.core.management import BaseCommand, call_command
from django.db import transaction

from worksheet.apps import ENGINEERS


class Command(BaseCommand):
    help = "Migrate, and on first use make the starter catalog and an engineer's account."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        self.stdout.write(f"Data folder: {settings.DATA_DIR}")
        if not User.objects.exists():
            password = secrets.token_urlsafe(12).replace("-", "x").replace("_", "y")
            with transaction.atomic():
                engineer = User.objects.create_superuser("engineer", password=password)
                engineer.groups.add(*Group.objects.filter(name=ENGINEERS))
            self.stdout.write("Sign in at /admin/ with this account. It is shown only once.")
            self.stdout.write(f"  Username: engineer\n  Password: {password}")
        if not settings.MAIL_CONFIGURED:
            self.stdout.write(
                "No mail server is set (EMAIL_URL), so mail is held. Read it in the admin's outbox."
            )
        elif not settings.NOTIFY:
            self.stdout.write("WORKSHEET_NOTIFY is empty, so no engineer is told of a submission.")
        if settings.SECURE_SSL_REDIRECT and not settings.TRUSTED_PROXIES:
            self.stdout.write(
                "WORKSHEET_SITE_URL is https: set WORKSHEET_TRUSTED_PROXIES to the address of the "
                "proxy that ends TLS, or every request will be redirected."
            )
        self.stdout.flush()
