"""How a drive runs under a demand. Each figure is a float, or an array over many drives."""

from dataclasses import fields, replace
from functools import cached_property
from types import SimpleNamespace

from . import tables
from .demand import SUSTAINED_WINDOW, Demand
from .inputs import Drive
from .life import Duty
from .numeric import UNKNOWN, Num, choose, default, known
from .screw import screw_inertia
from .torque import Drivetrain, ambient_derating, usual_reducer_efficiency

NUMERIC_FIELDS = tuple(field.name for field in fields(Drive) if field.type == float | None)


def hardware_of(drive: Drive) -> SimpleNamespace:
    """The drive's fields, with NaN in place of each blank number."""
    values = dict(vars(drive), complete_actuator=bool(drive.complete_actuator))
    values["preloaded"] = bool(drive.preloaded)
    for name in NUMERIC_FIELDS:
        values[name] = UNKNOWN if values[name] is None else float(values[name])
    return SimpleNamespace(**values)


class Operation:
    def __init__(self, demand: Demand, hardware: SimpleNamespace) -> None:
        self.demand, self.app, self.hardware = demand, demand.app, hardware

    @cached_property
    def free_length(self) -> Num:
        length = self.demand.stroke + default(self.hardware.nut_length, 0.0)
        return choose(length > 0, length, UNKNOWN)

    @cached_property
    def screw_length(self) -> Num:
        return default(self.hardware.screw_length, self.free_length)

    @property
    def screw_density(self) -> float:
        return tables.DENSITIES[self.hardware.screw_material or "steel"]

    @cached_property
    def screw_inertia(self) -> Num:
        solid = screw_inertia(self.hardware.screw_diameter, self.screw_length, self.screw_density)
        return default(self.hardware.screw_inertia, solid)

    @cached_property
    def train(self) -> Drivetrain:
        hardware = self.hardware
        ratio = default(hardware.ratio, 1.0)
        usual_efficiency = usual_reducer_efficiency(ratio)
        train = Drivetrain(
            ratio=ratio,
            reducer_efficiency=default(hardware.reducer_efficiency, usual_efficiency),
            motor_inertia=default(hardware.motor_inertia, 0.0),
            reducer_inertia=default(hardware.reducer_inertia, 0.0),
        )
        if self.app.rotary:
            return train
        return replace(
            train,
            lead=hardware.lead,
            screw_efficiency=default(hardware.screw_efficiency, tables.SCREW_EFFICIENCY),
            screw_inertia=default(self.screw_inertia, 0.0),
        )

    @cached_property
    def peak_torque(self) -> Num:
        return self.train.peak(self.demand.points)

    @cached_property
    def power_flow_torque(self) -> Num:
        return self.train.power_flow_peak(self.demand.flow_points)

    @cached_property
    def rms_torque(self) -> Num:
        return self.train.rms([self.demand.timeline.whole], self.demand.cycle.period)

    @cached_property
    def sustained_torque(self) -> Num:
        return self.train.rms(self.demand.windows, SUSTAINED_WINDOW)

    @cached_property
    def long_segment_torque(self) -> Num:
        return self.train.peak(self.demand.long_points)

    @cached_property
    def reducer_output_torque(self) -> Num:
        beyond_reducer = replace(
            self.train, ratio=1.0, reducer_efficiency=1.0, motor_inertia=0.0, reducer_inertia=0.0
        )
        return beyond_reducer.peak(self.demand.points)

    def motor_speed(self, load_speed: float) -> Num:
        return load_speed / self.train.reach

    @cached_property
    def top_screw_speed(self) -> Num:
        return self.motor_speed(self.demand.top_speed) / self.train.ratio

    @cached_property
    def inertia_ratio(self) -> Num:
        motor = self.hardware.motor_inertia
        reflected = self.train.reflected_inertia(self.demand.greatest_mass)
        return reflected / choose(motor > 0, motor, UNKNOWN)

    @cached_property
    def derating(self) -> Num:
        if self.app.ambient_temperature is None:
            return 1.0
        rated = default(self.hardware.rated_ambient, tables.RATED_AMBIENT)
        return ambient_derating(self.app.ambient_temperature, rated)

    @cached_property
    def continuous_torque(self) -> Num:
        return self.hardware.rated_continuous_torque * self.derating

    @cached_property
    def duty(self) -> Duty:
        app = self.app
        return Duty(
            self.demand.cubic_mean_load,
            app.reliability or 90,
            app.load_factor or 1.0,
            self.hardware.preloaded,
        )

    @cached_property
    def life(self) -> Num:
        return self.duty.life(self.hardware.dynamic_load_rating, self.hardware.lead)

    @property
    def required_rating(self) -> float:
        return self.duty.required_rating(self.demand.required_travel, self.hardware.lead)

    @cached_property
    def column_diameter(self) -> Num:
        return default(self.hardware.root_diameter, self.hardware.screw_diameter)

    @property
    def end_factors(self) -> tuple[float, float]:
        buckling, whirling = tables.END_SUPPORTS[self.hardware.end_support or "fixed_supported"]
        pivots = self.app.mounting in tables.PIVOTING_MOUNTINGS
        return (min(buckling, 1.0) if pivots else buckling), whirling

    @property
    def has_torque(self) -> bool:
        return bool(known(self.train.reach))
