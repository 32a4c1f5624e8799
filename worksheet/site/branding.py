"""The operator's name and logo, for every template."""

import base64
from pathlib import Path

from django import template
from django.conf import settings

register = template.Library()
LOGO_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
}


def read_logo() -> tuple[bytes, str] | None:
    path = Path(settings.LOGO)
    try:
        return path.read_bytes(), LOGO_TYPES[path.suffix.lower()]
    except (OSError, KeyError):
        return None


@register.simple_tag
def organization() -> str:
    return str(settings.ORGANIZATION)


@register.simple_tag
def has_logo() -> bool:
    return bool(settings.LOGO) and Path(settings.LOGO).is_file()


@register.simple_tag
def logo_data_url() -> str:
    logo = read_logo()
    return data_url(*logo) if logo else ""


def data_url(content: bytes, content_type: str) -> str:
    return f"data:{content_type};base64,{base64.b64encode(content).decode()}"
