import io

import pytest
from PIL import Image, PngImagePlugin

from tests.support.worksheets import CUSTOMER, MOVE, image, problems, revise, send, submit, upload
from worksheet.models import Attachment

pytestmark = pytest.mark.django_db
STEP = b"ISO-10303-21;\nHEADER;"


def fetched(client, name, content):
    submission = submit(client, CUSTOMER, files=[upload(name, content)])
    return client.get(f"{submission.private_path}files/{submission.attachments.get().pk}")


def test_a_photo_is_turned_upright_and_stripped(client):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Secret camera"
    content = fetched(
        client, "photo.jpg", image("JPEG", exif=exif, comment=b"Secret note")
    ).getvalue()
    assert Image.open(io.BytesIO(content)).size == (20, 40) and b"Secret" not in content


@pytest.mark.parametrize("mode", ["1", "P", "LA", "RGBA", "I;16"])
def test_any_png_is_stripped_and_named_for_its_content(client, mode):
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Author", "Secret")
    response = fetched(client, "page.html", image(mode=mode, pnginfo=notes) + b"Secret tail")
    assert response.filename == "page.html.png" and b"Secret" not in response.getvalue()


@pytest.mark.parametrize(
    ("name", "content"), [("a.pdf", b"%PDF-1.7"), ("a.STP", STEP), ("a.dxf", b"  0\r\nSECTION\r\n")]
)
def test_other_files_are_only_downloads(client, name, content):
    response = fetched(client, name, content)
    assert response.getvalue() == content
    assert response["Content-Disposition"].startswith("attachment")
    assert response["Content-Type"] == "application/octet-stream"


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"<svg></svg>", "not a PNG, JPEG"),
        (lambda: image(size=(300, 300))[:60], "damaged"),
        (lambda: image(size=(8000, 6300), mode="1"), "50 megapixels"),
        (lambda: STEP + b" " * 11 * 2**20, "10 MB"),
    ],
)
def test_a_refused_file_is_named_and_blocks_submitting(client, make, words):
    response = send(client, CUSTOMER, "submit", files=[upload("my.png", make())])
    assert words in problems(response)["files"] and "my.png" in problems(response)["files"]
    assert not Attachment.objects.exists()


def test_a_sixth_file_is_refused(client):
    response = send(client, {}, "attach", files=[upload(f"{n}.stp", STEP) for n in range(6)])
    assert "5 attachments" in problems(response)["files"] and Attachment.objects.count() == 5


def test_files_and_the_sketch_survive_an_error_and_a_revision(client):
    drawn = MOVE | {"sketch": "[[1,2,30,40]]"}
    failed = send(client, drawn, "submit", files=[upload("part.stp", STEP)])
    (key,) = failed.context["editor"].attached
    assert f'value="{key}" checked' in failed.text and 'value="[[1,2,30,40]]"' in failed.text
    submission = submit(client, CUSTOMER | drawn, attachment=[key])
    assert key in client.get(f"{submission.private_path}revise/").text
    first, second = revise(client, submission, CUSTOMER | MOVE).revisions.all()
    assert (first.attachments.count(), second.attachments.count()) == (1, 0)
    assert first.document["sketch"] == [[1, 2, 30, 40]]


def test_a_damaged_sketch_is_refused(client):
    assert "sketch" in problems(send(client, CUSTOMER | {"sketch": '[["<b>", 1]]'}, "submit"))
