"""What the engine is given. Values are SI (angles in rad, speeds in rad/s); None is blank."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from . import tables
from .errors import SizingError

PROFILES = ("auto", "triangular", "trapezoidal", "custom")
ORIENTATIONS = ("horizontal", "vertical_up", "vertical_down", "fixed_angle", "changing_angle")

_SIGNED = {"distance", "force", "end_force", "angle", "end_angle"}
_MAY_BE_ZERO = {
    *("gravitational_load", "applied_load", "inertial_load", "moving_mass", "side_load"),
    *("friction_load", "friction_coefficient", "friction_torque", "load_torque", "load_offset"),
    *("rotary_inertia", "rotary_mass", "radius_of_gyration", "min_speed"),
    *("screw_inertia", "reducer_inertia", "motor_inertia", "rated_side_load", "rated_accuracy"),
}
_CHOICES: Mapping[str, Collection[object]] = {
    "motion": ("linear", "rotary"),
    "profile": PROFILES,
    "orientation": ORIENTATIONS,
    "force_direction": ("extend", "retract", "both"),
    "basis": ("cycles", "hours", "years", "travel"),
    "reliability": tables.RELIABILITY_FACTORS,
    "mounting": tables.MOUNTINGS,
    "rod_end": tables.ROD_ENDS,
    "rod_rotation_limiting": ("application_inherent", "external_required"),
    "screw_material": tables.DENSITIES,
    "end_support": tables.END_SUPPORTS,
}


class _Checked:
    """Refuses values that no formula could use, for callers who come without the forms."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is None or isinstance(value, bool):
                continue
            if name in _CHOICES:
                if value not in _CHOICES[name]:
                    raise SizingError(name, f"Use one of {', '.join(map(str, _CHOICES[name]))}.")
            elif isinstance(value, int | float):
                _check_number(name, value)


def _check_number(name: str, value: float) -> None:
    if not math.isfinite(value):
        raise SizingError(name, "Give a finite number.")
    if name in _MAY_BE_ZERO:
        if value < 0:
            raise SizingError(name, "Give zero or more.")
    elif value <= 0 and name not in _SIGNED:
        raise SizingError(name, "Give a value above zero.")
    if name.endswith("efficiency") and value > 1:
        raise SizingError(name, "Give a fraction of 1 or less.")


@dataclass(frozen=True)
class Move(_Checked):
    """From rest to rest over a signed distance; a distance of 0 is a hold."""

    distance: float
    time: float
    accel_time: float | None = None
    decel_time: float | None = None
    force: float | None = None
    end_force: float | None = None
    gravitational_load: float | None = None


@dataclass(frozen=True)
class LifeRequirement(_Checked):
    """`amount` is in cycles, seconds of running ("hours"), years, or metres ("travel")."""

    amount: float
    basis: str = "cycles"


@dataclass(frozen=True, kw_only=True)
class Application(_Checked):
    """What the axis must do."""

    motion: str = "linear"
    max_stroke: float | None = None
    index_stroke: float | None = None
    index_time: float | None = None
    max_speed: float | None = None
    min_speed: float | None = None
    accuracy: float | None = None
    profile: str | None = None
    accel_time: float | None = None
    decel_time: float | None = None
    reversing: bool | None = None
    moves: tuple[Move, ...] = ()

    gravitational_load: float | None = None
    applied_load: float | None = None
    inertial_load: float | None = None
    moving_mass: float | None = None
    friction_load: float | None = None
    friction_coefficient: float | None = None
    side_load: float | None = None
    force_direction: str | None = None
    orientation: str | None = None
    angle: float | None = None
    end_angle: float | None = None

    rotary_inertia: float | None = None
    rotary_mass: float | None = None
    radius_of_gyration: float | None = None
    load_torque: float | None = None
    friction_torque: float | None = None
    load_offset: float | None = None

    cycling_rate: float | None = None
    cycles_per_day: float | None = None
    hours_per_day: float | None = None
    days_per_year: float | None = None
    life: LifeRequirement | None = None
    reliability: int | None = None
    load_factor: float | None = None

    mounting: str | None = None
    rod_end: str | None = None
    rod_rotation_limiting: str | None = None
    holding_brake: bool | None = None
    brake_holds_dwell: bool | None = None
    ip_rating: str | None = None
    ambient_temperature: float | None = None

    @property
    def rotary(self) -> bool:
        return self.motion == "rotary"

    def kind(self, linear: str) -> str:
        """The kind of quantity that stands for a linear one on this axis."""
        return kind_for(linear, self.rotary)


_ROTARY_KINDS = {
    "length": "rotation",
    "speed": "angular_speed",
    "acceleration": "angular_acceleration",
    "force": "torque",
}


def kind_for(linear: str, rotary: bool) -> str:
    return _ROTARY_KINDS[linear] if rotary else linear


@dataclass(frozen=True, kw_only=True)
class Drive(_Checked):
    """The screw, reducer and motor that are to do it, with their ratings."""

    lead: float | None = None
    dynamic_load_rating: float | None = None
    preloaded: bool | None = None
    screw_efficiency: float | None = None
    screw_inertia: float | None = None
    screw_diameter: float | None = None
    screw_length: float | None = None
    screw_material: str | None = None
    end_support: str | None = None
    ratio: float | None = None
    reducer_efficiency: float | None = None
    reducer_inertia: float | None = None
    motor_inertia: float | None = None
    torque_constant: float | None = None

    static_load_rating: float | None = None
    root_diameter: float | None = None
    nut_length: float | None = None
    dn_limit: float | None = None
    rated_force: float | None = None
    rated_speed: float | None = None
    rated_stroke: float | None = None
    rated_side_load: float | None = None
    rated_accuracy: float | None = None
    rated_ip: str | None = None
    offered_mountings: tuple[str, ...] = ()
    offered_rod_ends: tuple[str, ...] = ()
    anti_rotation: bool | None = None
    complete_actuator: bool | None = None

    rated_continuous_torque: float | None = None
    rated_peak_torque: float | None = None
    rated_continuous_current: float | None = None
    rated_peak_current: float | None = None
    motor_rated_speed: float | None = None
    motor_max_speed: float | None = None
    rated_ambient: float | None = None
    inertia_ratio_limit: float | None = None
    amplifier_continuous_current: float | None = None
    amplifier_peak_current: float | None = None
    reducer_rated_torque: float | None = None
