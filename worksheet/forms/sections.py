"""The worksheet's sections in the paper's order, and when each field applies."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, cast

from django.core.exceptions import ValidationError

from sizing.forms.base import TypedForm
from sizing.forms.drive import DriveForm
from sizing.forms.fields import Answer

from .application import ApplicationForm
from .configuration import ConfigurationForm
from .customer import CustomerForm
from .general import GeneralForm
from .load import LoadForm
from .stroke import StrokeForm

Document = dict[str, Any]
FORMAT = 1

SECTIONS: dict[str, type[TypedForm]] = {
    "general": GeneralForm,
    "customer": CustomerForm,
    "application": ApplicationForm,
    "stroke": StrokeForm,
    "load": LoadForm,
    "configuration": ConfigurationForm,
    "drive": DriveForm,
}
FIELDS = {
    name: cast(Answer, field)
    for form in SECTIONS.values()
    for name, field in form.base_fields.items()
}
CUSTOMERS_OWN = {*CustomerForm.base_fields, *ApplicationForm.base_fields}
# No figure depends on these.
DESCRIPTIVE = CUSTOMERS_OWN | {"product"}

# static/css/conditions.css hides fields by the same conditions.
WHY_NOT = {
    "linear": "it is for linear motion",
    "rotary": "it is for rotary motion",
    "index": "the list of moves replaces it",
    "ramps": "the chosen profile sets its own ramps",
    "angled": "the orientation is not an angled one",
    "changing": "the orientation is not changing_angle",
    "returning": "a rotary axis that does not reverse has only one direction",
}


def choice_in(document: Mapping[str, Any], name: str) -> Any:
    """A choice that others depend on; None if it is blank or wrong."""
    with suppress(ValidationError):
        return FIELDS[name].to_python(document.get(name))
    return None


def conditions_met(document: Mapping[str, Any]) -> set[str]:
    rotary = choice_in(document, "motion") == "rotary"
    orientation = choice_in(document, "orientation")
    holds = {
        "linear": not rotary,
        "rotary": rotary,
        "index": not document.get("moves"),
        "ramps": choice_in(document, "profile") in (None, "auto", "custom"),
        "angled": orientation in (None, "fixed_angle", "changing_angle"),
        "changing": orientation in (None, "changing_angle"),
        "returning": not rotary or choice_in(document, "reversing"),
    }
    return {condition for condition, met in holds.items() if met}


def setting_of(document: Mapping[str, Any]) -> dict[str, Any]:
    """The two arguments that decide how every form reads this document."""
    return {
        "system": choice_in(document, "units"),
        "rotary": choice_in(document, "motion") == "rotary",
    }
