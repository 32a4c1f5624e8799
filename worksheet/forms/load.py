from typing import Any

from sizing.engine.tables import FRICTION_PAIRS
from sizing.forms.base import Folded, TypedForm, grid
from sizing.forms.fields import Choice, Quantity
from sizing.forms.reliability import Reliability
from sizing.units import kinds

_ORIENTATIONS = {
    "horizontal": "Horizontal",
    "vertical_up": "Vertical up",
    "vertical_down": "Vertical down",
    "fixed_angle": "Fixed angle",
    "changing_angle": "Changing angle",
}


class LoadForm(TypedForm):
    heading = "Load and life"

    gravitational_load = Quantity(
        kinds.WEIGHT,
        "Gravitational load",
        "The weight of everything that moves.",
        rotary_hint="The weight of any off-centre load.",
    )
    applied_load = Quantity(
        kinds.FORCE.or_zero,
        "Applied load",
        "The force of the work: pressing, cutting.",
        only="linear index",
        instead="load_torque",
    )
    load_offset = Quantity(
        kinds.LENGTH.or_zero,
        "Load offset",
        "From a level shaft to that weight's centre.",
        only="rotary",
    )
    friction_coefficient = Quantity(
        kinds.COEFFICIENT,
        "Friction coefficient",
        "Of the guides. Type it, or pick from the list.",
        suggestions=FRICTION_PAIRS,
        only="linear",
        instead="friction_torque",
    )
    friction_load = Quantity(
        kinds.FORCE.or_zero,
        "Friction load",
        "Any further drag, of seals or cables.",
        only="linear",
        instead="friction_torque",
    )
    orientation = Choice(
        _ORIENTATIONS,
        "Orientation",
        "The way the rod points as it extends.",
        control="pictures",
        blank=None,
        only="linear",
        instead="load_offset",
        wide=True,
        aliases={"up": "vertical_up", "down": "vertical_down", "inclined": "fixed_angle"},
    )
    angle = Quantity(
        kinds.INCLINE,
        "Angle",
        "Above horizontal, when retracted. Minus is down.",
        only="linear angled",
    )
    end_angle = Quantity(kinds.INCLINE, "End angle", "When fully extended.", only="linear changing")
    rotary_inertia = Quantity(
        kinds.INERTIA,
        "Rotary inertia",
        "Of all that turns. Or give mass and radius.",
        only="rotary",
        instead="gravitational_load",
    )
    load_torque = Quantity(
        kinds.TORQUE.or_zero,
        "Load torque",
        "The torque of the work, against the motion.",
        only="rotary index",
        instead="applied_load",
    )
    rotary_mass = Quantity(
        kinds.MASS, "Rotary mass", "Of all that turns.", only="rotary", instead="gravitational_load"
    )
    radius_of_gyration = Quantity(
        kinds.LENGTH.or_zero,
        "Radius of gyration",
        "For a solid disc, 0.707 of its radius.",
        only="rotary",
    )
    friction_torque = Quantity(
        kinds.TORQUE.or_zero,
        "Friction torque",
        "The drag of bearings and seals.",
        only="rotary",
        instead="friction_load",
    )
    force_direction = Choice(
        {"extend": "Extend", "retract": "Retract", "both": "Both"},
        "Force direction",
        "The strokes on which the work is done.",
        control="radio",
        blank=None,
        only="index returning",
    )
    cycling_rate = Quantity(
        kinds.RATE,
        "Cycling rate",
        "One cycle is out and back.",
        rotary_hint="One cycle is one index, and its return if any.",
    )
    hours_per_day = Quantity(kinds.HOURS_A_DAY, "Operating hours per day", "Such as 8, 16 or 24.")
    life = Quantity(
        kinds.LIFE, "Life required", "How long it must last.", turning=kinds.ROTARY_LIFE
    )
    days_per_year = Quantity(kinds.DAYS_A_YEAR, "Operating days per year", "Blank: 365.")
    inertial_load = Quantity(
        kinds.FORCE_OR_MASS,
        "Inertial load",
        "The accelerating force or the moving mass, if known.",
        only="linear",
        instead="rotary_inertia",
    )
    side_load = Quantity(kinds.FORCE.or_zero, "Side load", "Any force across the rod or shaft.")
    reliability = Reliability(only="linear")
    load_factor = Quantity(
        kinds.LOAD_FACTOR, "Load factor", "Above 1 for shock or vibration. Blank: 1.", only="linear"
    )

    def layout(self) -> list[Any]:
        names = list(self.fields)
        life, more = names.index("cycling_rate"), names.index("inertial_load")
        return [
            grid(*names[:life]),
            grid(*names[life:more]),
            Folded(self, "Side load, inertial load and margins", *names[more:]),
        ]
