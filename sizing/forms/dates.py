import re
from contextlib import suppress
from datetime import date, datetime

from django.core.exceptions import ValidationError

_FORMATS = ("%Y %m %d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y", "%Y %b %d")


def read_date(text: str) -> date:
    """
    >>> str(read_date("21st Dec. 2026")), str(read_date("12/21/26")), str(read_date("3.4.2026"))
    ('2026-12-21', '2026-12-21', '2026-04-03')
    """
    text = re.sub(r"[T ]\d\d?:\d\d.*", "", text[:60])
    bare = re.sub(r"(?i)(?<=\d)(st|nd|rd|th)\b|\bof\b|^[a-z]+day|(?<=sep)t\b", "", text)
    words = " ".join(re.findall(r"[^\W_]+", bare))
    formats: tuple[str, ...] = _FORMATS
    if re.fullmatch(r"\d{8}", words):
        formats = ("%Y%m%d",)
    elif re.fullmatch(r"\d\d? \d\d? (\d\d)?\d\d", words):
        year = "%Y" if words[-4:].isdigit() else "%y"
        # Those who write dates with points put the day first.
        formats = (f"%d %m {year}",) if "." in text else (f"%d %m {year}", f"%m %d {year}")
    readings = set()
    for pattern in formats:
        with suppress(ValueError):
            readings.add(datetime.strptime(words, pattern).date())
    if len(readings) > 1:
        first, second = (f"{day.day} {day:%B %Y}" for day in sorted(readings))
        raise ValidationError(f"Is that {first} or {second}? Write the one you mean.")
    if not readings:
        raise ValidationError("Write the date like 2026-03-14 or 14 March 2026.")
    return readings.pop()
