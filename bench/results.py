"""What a benchmark reports. It compares only figures from its own run."""

from dataclasses import dataclass, field

from measure import Measurement

Column = dict[str, float]


@dataclass(frozen=True)
class Target:
    name: str
    value: float
    most: float

    @property
    def met(self) -> bool:
        return self.value <= self.most


@dataclass(frozen=True)
class Result:
    title: str
    runs: dict[str, Measurement]
    targets: list[Target]
    table: dict[str, Column] = field(default_factory=dict)
