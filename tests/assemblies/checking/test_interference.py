"""The check on the solids, with faults planted for it to find."""

from dataclasses import replace

import cadquery as cq
import pytest
from support import assembled, rope_case

import cadgen
from cadgen.assemblies.checking.interference import Instruments, survey
from cadgen.assemblies.checking.verdict import check_solids
from cadgen.assemblies.model import Part, shift


@pytest.fixture(scope="module")
def sound():
    return assembled(rope_case(1))


def judged(assembly):
    items = {}
    for placed in assembly.pieces:
        item = items.get(placed.part.item.id, replace(placed.part.item, quantity=0))
        items[item.id] = replace(item, quantity=item.quantity + 1)
    return {
        check.id: check for check in check_solids(assembly, list(items.values()), Instruments())[0]
    }


def with_piece_changed(assembly, name, **changes):
    old = assembly.piece(name)
    new = replace(old, **changes)

    def swap(placed):
        return new if placed is old else placed

    return replace(
        assembly,
        pieces=[swap(placed) for placed in assembly.pieces],
        contacts={frozenset(map(swap, pair)) for pair in assembly.contacts},
        gauges=[replace(g, first=swap(g.first), second=swap(g.second)) for g in assembly.gauges],
    )


def moved(assembly, name, **offset):
    return with_piece_changed(
        assembly, name, location=shift(**offset) * assembly.piece(name).location
    )


def test_an_overlap_planted_in_one_declared_contact_is_found(sound):
    checks = judged(moved(sound[0], "driven_washer_6", z=-0.05))
    assert not checks["overlap"].passed
    assert set(checks["overlap"].parts) == {"driven_half", "driven_washer_6"}
    # The Ø16 washer sinks 0.05 into the flange, round the Ø10 hole.
    assert checks["overlap"].value == pytest.approx(0.05 * 122.52, rel=1e-3)
    assert set(checks["contact"].parts) == {"driven_washer_6", "driven_nut_6"}


def test_a_rope_pressed_slightly_into_its_holes_is_found(sound):
    checks = judged(moved(sound[0], "rope_3", z=0.02))
    assert {"rope_3", "driven_sleeve_3", "driving_pin_3"} <= set(checks["overlap"].parts)


def test_a_part_buried_inside_another_is_found(sound):
    assembly = replace(sound[0], pieces=list(sound[0].pieces), contacts=set(sound[0].contacts))
    half, key = assembly.piece("driven_half"), assembly.piece("driven_key")
    grain = Part(replace(key.part.item, id="grain"), cq.Solid.makeBox(2, 2, 2), (0, 0, 0))
    assembly.place(grain, half.location * shift(x=-27, z=20), "driven", touching=(half,))
    overlap = judged(assembly)["overlap"]
    assert overlap.value == pytest.approx(8)
    assert set(overlap.parts) == {"driven_half", "grain"}


def test_too_small_a_running_gap_is_found(sound):
    clearance = judged(replace(sound[0], min_clearance=3))["running_clearance"]
    assert not clearance.passed
    assert clearance.value == pytest.approx(2 * 9.3 - 16)


def test_solids_that_disagree_with_the_formula_fail(sound):
    k3, k4 = sound[0].gauges
    checks = judged(replace(sound[0], gauges=[replace(k3, expected=4.07), k4]))
    assert not checks["k3_agreement"].passed
    assert checks["k4_agreement"].passed


def test_a_piece_missing_from_the_bill_or_held_by_nothing_is_refused(sound):
    assembly, items = sound[0], sound[1].sized.items
    with pytest.raises(cadgen.BuildError, match="bill"):
        check_solids(replace(assembly, pieces=assembly.pieces[:-1]), items, Instruments())
    loose = assembly.piece("driving_nut_2")
    contacts = {pair for pair in assembly.contacts if loose not in pair}
    with pytest.raises(cadgen.BuildError, match="nothing holds driving_nut_2"):
        check_solids(replace(assembly, contacts=contacts), items, Instruments())


def test_three_times_the_ropes_need_few_more_measurements(sound):
    calls = []
    for assembly in (sound[0], assembled(rope_case(5))[0]):
        instruments = Instruments()
        survey(assembly, instruments)
        calls.append(instruments.kernel_calls)
    assert calls[0] < 40
    assert calls[1] < 1.5 * calls[0]


def test_a_bound_from_meshes_lies_just_under_the_true_gap(sound):
    instruments, half = Instruments(), sound[0].piece("driving_half")
    for name in ("driven_sleeve_2", "driven_pin_5", "driving_nut_3", "driven_key", "rope_4"):
        other = sound[0].piece(name)
        gap = half.checked_solid.distance(other.checked_solid)
        assert gap - 0.24 <= instruments.least(half, other) <= gap
