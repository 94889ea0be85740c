from dataclasses import FrozenInstanceError, field, fields, replace

import pytest

from cases.golden import audit_of
from clauselang.frozen import frozen


@frozen
class Point:
    x: float
    note: str = field(default="", compare=False, repr=False)


@frozen
class Named(Point):
    pass


def test_records_are_equal_by_their_class_and_the_fields_that_count():
    assert len({Point(1, "a"), Point(1, "b"), Point(2), Named(1)}) == 3
    assert Point(1) != Named(1)
    assert repr(replace(Named(1, "a"), x=2)) == "Named(x=2)"


def test_results_that_the_python_interface_hands_out_cannot_be_changed():
    member = audit_of("erbil-apartment").member("G5-G6 storey 1")
    section = member.sections[0]
    check = section.check("flexure")
    for result in (member, section, check, check.governing, section.claims[0], section.values["M_cap"]):
        with pytest.raises(FrozenInstanceError):
            setattr(result, fields(result)[0].name, None)
