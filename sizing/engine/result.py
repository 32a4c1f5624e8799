"""One application sized with one drive."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from .assumptions import list_assumptions
from .cautions import list_warnings
from .checks import Check, Verdict, run_checks, verdict
from .demand import Demand
from .inputs import Application, Drive
from .life import NO_LOAD, Duty, cubic_mean, split_nut_life
from .loading import SegmentLoad, angles_of
from .numeric import UNKNOWN, known
from .operation import Operation, hardware_of
from .tables import COMMON_LEADS, RPM
from .torque import TorqueParts, current
from .working import Section, show_working

_LINEAR_KEYS = {"length": "m", "speed": "m_s", "acceleration": "m_s2", "force": "N"}
_ROTARY_KEYS = {"length": "rad", "speed": "rad_s", "acceleration": "rad_s2", "force": "Nm"}


def key_units(rotary: bool) -> dict[str, str]:
    """How the keys of a segment end, for each kind of quantity."""
    return _ROTARY_KEYS if rotary else _LINEAR_KEYS


class SegmentTorque(NamedTuple):
    load: SegmentLoad
    steady: float
    parts: TorqueParts


def size(application: Application, drive: Drive | None = None) -> "Result":
    """Raises SizingError for a contradiction, and MissingInput for a blank with no default."""
    return Result(Demand(application), drive or Drive())


class Result:
    """Sentences hold quantity markers: pass them to `plain` to read them in SI."""

    def __init__(self, demand: Demand, drive: Drive) -> None:
        self.drive = drive
        self.operation = Operation(demand, hardware_of(drive))

    @cached_property
    def figures(self) -> dict[str, float]:
        """The headline figures by their JSON keys, less those that cannot be worked out."""
        op = self.operation
        demand, cycle = op.demand, op.demand.cycle
        found = {"cycle_time_s": cycle.period}
        if op.app.rotary:
            found["peak_load_speed_rpm"] = cycle.peak_speed / RPM
            found["peak_load_torque_Nm"] = demand.peak_load
        else:
            found |= {
                "peak_speed_m_s": cycle.peak_speed,
                "peak_acceleration_m_s2": cycle.peak_acceleration,
                "peak_thrust_N": demand.peak_load,
                "cubic_mean_load_N": demand.cubic_mean_load,
                "life_m": op.life,
                "life_cycles": op.life / demand.travel_per["cycles"],
                "life_hours": op.life / demand.travel_per["hours"] / 3600,
                "life_years": op.life / demand.travel_per["years"],
                "required_dynamic_load_rating_N": op.required_rating,
            }
            if self.drive.preloaded and math.isfinite(op.life):
                lives = [life for _, life in self.split_nut_sides]
                found["split_nut_life_m"] = split_nut_life(*lives)
        if op.has_torque:
            found |= {
                "peak_torque_Nm": op.peak_torque,
                "power_flow_peak_torque_Nm": op.power_flow_torque,
                "rms_torque_Nm": op.rms_torque,
                "motor_speed_rpm": op.motor_speed(cycle.peak_speed) / RPM,
                "min_motor_speed_rpm": op.motor_speed(op.app.min_speed or UNKNOWN) / RPM,
                "peak_current_A": current(op.peak_torque, op.hardware.torque_constant),
                "rms_current_A": current(op.rms_torque, op.hardware.torque_constant),
            }
        return {key: value for key, value in found.items() if math.isfinite(value)}

    @cached_property
    def split_nut_sides(self) -> list[tuple[Duty, float]]:
        op, sides = self.operation, []
        for sign in (1, -1):
            mean = cubic_mean((max(0.0, sign * force), s) for force, s in op.demand.stretches)
            duty = replace(op.duty, mean_load=mean if mean > NO_LOAD else 0.0)
            sides.append((duty, duty.life(op.hardware.dynamic_load_rating, op.hardware.lead)))
        return sides

    def required_ratings_by_lead(self, system: str = "metric") -> list[dict[str, float]]:
        """With no lead chosen: the rating that the required life needs at each common one."""
        op = self.operation
        travel = op.demand.required_travel
        if self.drive.lead or not (op.demand.cubic_mean_load > 0 and known(travel)):
            return []
        return [
            {
                "lead_m": lead,
                "required_dynamic_load_rating_N": op.duty.required_rating(travel, lead),
            }
            for lead in COMMON_LEADS[system]
        ]

    def _torque(self, load: SegmentLoad, steady: float) -> SegmentTorque:
        steady = 0.0 if load.braked else steady
        parts = self.operation.train.torque(steady, load.mass, load.segment.acceleration)
        return SegmentTorque(load, steady, parts)

    @cached_property
    def segment_torques(self) -> list[SegmentTorque]:
        return [
            max(
                (self._torque(load, parts.steady) for parts in load.extremes),
                key=lambda torque: abs(torque.parts.total),
            )
            for load in self.operation.demand.loads
        ]

    @cached_property
    def segments(self) -> list[dict[str, Any]]:
        """Each segment, with its load split up at the instant when that is greatest."""
        op = self.operation
        unit = key_units(op.app.rotary)
        force, rows = unit["force"], []
        for index, load in enumerate(op.demand.loads):
            segment, parts = load.segment, load.peak
            row = {
                "name": segment.name,
                "move": segment.leg.name,
                "phase": segment.phase,
                "start_s": segment.start,
                "duration_s": segment.duration,
                f"distance_{unit['length']}": segment.leg.direction * segment.distance,
                f"start_speed_{unit['speed']}": segment.velocity,
                f"end_speed_{unit['speed']}": segment.velocity_at(segment.duration),
                f"acceleration_{unit['acceleration']}": segment.acceleration,
                f"friction_{force}": parts.friction,
                f"inertial_{force}": parts.acceleration,
                f"gravity_{force}": parts.gravity,
                f"applied_{force}": parts.applied,
                "load_torque_Nm" if op.app.rotary else "thrust_N": parts.total,
            }
            if op.has_torque:
                moments = op.demand.timeline.by_segment[index]
                row["torque_Nm"] = self.segment_torques[index].parts.total
                row["rms_torque_Nm"] = op.train.rms([moments], segment.duration)
            rows.append(row)
        return rows

    @cached_property
    def checks(self) -> list[Check]:
        return run_checks(self.operation, self.drive)

    @cached_property
    def verdict(self) -> Verdict:
        return verdict(self.checks, self.drive)

    @cached_property
    def assumptions(self) -> list[str]:
        return list_assumptions(self.operation, self.drive)

    @cached_property
    def warnings(self) -> list[str]:
        notes = list_warnings(self.operation, self.drive)
        if self.operation.demand.cubic_mean_load == 0:
            notes.append("The screw carries no load, so fatigue sets no limit to its life.")
        return notes

    @cached_property
    def working(self) -> list[Section]:
        return show_working(self)

    @cached_property
    def curves(self) -> list[list[tuple[float, ...]]]:
        """For each segment, samples of time, distance travelled, velocity, load and torque."""
        travelled, curves = 0.0, []
        for load in self.operation.demand.loads:
            segment, samples = load.segment, []
            for elapsed, parts in zip(load.knots, load.samples, strict=True):
                sample: tuple[float, ...] = (
                    segment.start + elapsed,
                    travelled + abs(segment.position_at(elapsed) - segment.position),
                    segment.velocity_at(elapsed),
                    parts.total,
                )
                if self.operation.has_torque:
                    sample += (self._torque(load, parts.steady).parts.total,)
                samples.append(sample)
            curves.append(samples)
            travelled += segment.distance
        return curves

    @property
    def axis(self) -> dict[str, float]:
        """What a drawing of the axis shows: the state at the peak load."""
        demand = self.operation.demand
        load, (first, last) = demand.worst, angles_of(demand.app)
        return {
            "angle": first,
            "end_angle": last,
            "peak_angle": load.peak.angle,
            "span": demand.cycle.span,
            "weight": load.segment.leg.weight,
            "mass": load.mass,
            "friction": load.peak.friction,
            "gravity": load.peak.gravity,
            "applied": load.peak.applied,
            "total": load.peak.total,
        }
