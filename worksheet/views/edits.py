"""Buttons that rewrite the form's values and store nothing."""

from dataclasses import dataclass, field
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.http import HttpRequest, QueryDict

from sizing.catalog.drives import current_catalog, drive_fields, product_name
from sizing.engine.products import combine
from sizing.forms.drive import DriveForm
from worksheet.examples import STARTING_POINTS, starting_point
from worksheet.forms import page
from worksheet.forms.files import MAX_JSON_BYTES, UnreadableFile, read_document
from worksheet.forms.moves import COLUMNS, MAX_MOVES, TOO_MANY_MOVES, read_pasted
from worksheet.forms.sections import CUSTOMERS_OWN, FIELDS
from worksheet.forms.sheet import Sheet, is_cell

_TECHNICAL = {*FIELDS, "moves"} - CUSTOMERS_OWN - {"units"}


@dataclass
class Editing:
    """A page's values, with what is to be said about them."""

    values: page.Values
    errors: dict[str, str] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    undo: str = ""
    pasted: str = ""

    @classmethod
    def posted(cls, request: HttpRequest) -> "Editing":
        values = page.values_from(request.POST)
        if request.POST.get("shown_units") not in (None, values.get("units")):
            values = page.without_idle_units(values)
        return cls(values, pasted=request.POST.get("pasted", ""))

    def sheet(self) -> Sheet:
        return Sheet(page.document_from(self.values), from_page=True)

    def edit(self, request: HttpRequest) -> None:
        action, _, argument = request.POST.get("action", "").partition(":")
        if action == "start" and argument in STARTING_POINTS:
            example = starting_point(argument, self.values.get("units"))
            said = (
                f"Filled in: {STARTING_POINTS[argument].lower()}. Change the figures to your own."
            )
            self._replace(page.replace_fields(self.values, _TECHNICAL, example), said)
        elif action == "choose":
            self._choose(argument)
        elif action == "clear_drive":
            cleared = page.replace_fields(self.values, DriveForm.base_fields, {})
            self._replace(cleared, "The drive section is cleared.")
        elif action == "load":
            self._load(request)
        elif action == "paste":
            self._paste()
        elif action == "undo" and request.POST.get("undo"):
            self.values = page.values_from(QueryDict(request.POST["undo"]))
        elif action in ("add_move", "remove", "up", "down"):
            self._rearrange(action, argument)

    def _replace(self, values: page.Values, notice: str) -> None:
        self.undo = urlencode(page.inputs_of(self.values))
        self.values = values
        self.notices.append(notice)

    def _choose(self, key: str) -> None:
        sheet = self.sheet()
        try:
            parts = current_catalog().find(*map(int, key.split("-")))
        except (KeyError, TypeError, ValueError):
            self.errors["product"] = "That product has left the catalog. Choose another."
            return
        if sheet.errors.keys() & DriveForm.base_fields.keys():
            return
        answers = drive_fields(combine(*parts, sheet.drive), sheet.rotary)
        answers["product"] = product_name(parts)
        chosen = page.replace_fields(self.values, DriveForm.base_fields, answers)
        self._replace(chosen, f"The drive section now holds {answers['product'].rstrip('.')}.")

    def _load(self, request: HttpRequest) -> None:
        upload = request.FILES.get("worksheet_file")
        try:
            if upload is None:
                raise UnreadableFile("Choose a worksheet file (.json) to load.")
            document = read_document(upload.read(MAX_JSON_BYTES + 1))
            sheet = Sheet(document)
            for name, message in sheet.errors.items():
                # What has no place on the page would be lost without a word.
                if name not in FIELDS and not (is_cell(name) and name.split("-", 2)[2] in COLUMNS):
                    raise UnreadableFile(message)
        except UnreadableFile as error:
            self.errors["worksheet_file"] = str(error)
            return
        self._replace(page.values_of(document), "The worksheet file is loaded.")
        self.notices += sheet.ignored
        self.errors |= sheet.errors

    def _paste(self) -> None:
        try:
            rows = [*page.filled_rows(self.values).values(), *read_pasted(self.pasted)]
            if len(rows) > MAX_MOVES:
                raise ValidationError(TOO_MANY_MOVES)
        except ValidationError as error:
            self.errors["pasted"] = error.messages[0]
            return
        self.pasted = ""
        self._replace(self.values | {"moves": rows}, f"The table now has {len(rows)} moves.")

    def _rearrange(self, action: str, argument: str) -> None:
        rows = self.values["moves"]
        if action == "add_move":
            if len(rows) < MAX_MOVES:
                rows.append({})
            else:
                self.errors["moves"] = TOO_MANY_MOVES
        elif argument in map(str, range(len(rows))):
            index = int(argument)
            row = rows.pop(index)
            if action != "remove":
                rows.insert(max(0, index - 1) if action == "up" else index + 1, row)
