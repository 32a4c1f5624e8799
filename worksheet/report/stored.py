"""A revision's or a recommendation's PDF: rendered once, then kept."""

from django.core.files.base import ContentFile

from worksheet.models import Attachment, Recommendation, Revision
from worksheet.site.branding import data_url

from .document import Report


def report_of(sizing: Revision | Recommendation) -> Report:
    recommendation = sizing if isinstance(sizing, Recommendation) else None
    revision = sizing.revision if isinstance(sizing, Recommendation) else sizing
    attachments = list(revision.attachments.all())
    return Report(
        revision.document,
        revision.snapshot,
        reference=str(revision),
        date=revision.created_at,
        files=[attachment.name for attachment in attachments],
        images=[(one.name, _preview_url(one)) for one in attachments if one.preview],
        recommendation=recommendation,
    )


def _preview_url(attachment: Attachment) -> str:
    with attachment.preview.open("rb") as file:
        return data_url(file.read(), "image/jpeg")


def stored_pdf(sizing: Revision | Recommendation) -> bytes:
    if not sizing.pdf:
        sizing.pdf.save("report.pdf", ContentFile(report_of(sizing).pdf()), save=False)
        rows = type(sizing).objects.filter(pk=sizing.pk)
        if not rows.filter(pdf="").update(pdf=sizing.pdf.name):
            # Another process stored it first, or the submission was erased meanwhile.
            sizing.pdf.delete(save=False)
            sizing.refresh_from_db(fields=["pdf"])
    with sizing.pdf.storage.open(sizing.pdf.name) as file:
        return bytes(file.read())
