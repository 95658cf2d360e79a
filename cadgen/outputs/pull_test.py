"""Writes pull-test/: the block as STEP and as a drawing, and the procedure on one page."""

from pathlib import Path

import numpy as np
import shapely

from cadgen.assemblies import colours
from cadgen.assemblies.model import Assembly, Part
from cadgen.elements.rope_clamp.pull_test import TRIALS
from cadgen.kernel.meshes import rings, slice_of
from cadgen.outputs.drawings import tables
from cadgen.outputs.drawings.dxf import write_dxf
from cadgen.outputs.drawings.heading import heading
from cadgen.outputs.drawings.pdf import write_pdf
from cadgen.outputs.drawings.sheet import Sheet, arranged
from cadgen.outputs.drawings.view import View
from cadgen.outputs.job import Job
from cadgen.outputs.recipes import book
from cadgen.outputs.shop_pack import part_sheet
from cadgen.outputs.shop_units import Units
from cadgen.outputs.step_files import write_part
from cadgen.quantities.geometry import moved
from cadgen.sizing.sized import Rig

_FILES = "block.step", "block.pdf", "block.dxf", "procedure.pdf"
_STEPS_WIDTH, _PICTURE = 160, (250, 70)


def write_pull_test(assembly: Assembly, rig: Rig, job: Job, folder: Path) -> list[str]:
    (folder / "pull-test").mkdir(exist_ok=True)
    solid, drawing, dxf, procedure = (folder / "pull-test" / name for name in _FILES)
    block = Part(rig.block, book.build(rig.block.shape), colours.HALVES["driving"])
    write_part(solid, block, job)
    sheet = part_sheet(block, job, "T2")
    write_pdf(drawing, sheet)
    write_dxf(dxf, sheet)
    write_pdf(procedure, _procedure(set_up(assembly, block), rig, job))
    return [f"pull-test/{name}" for name in _FILES]


def set_up(assembly: Assembly, block: Part) -> Assembly:
    """The first rope and all that stands on its two pins, with a block in place of each flange."""
    pins = {
        piece.body
        for pair in assembly.contacts
        if assembly.piece("rope_1") in pair
        for piece in pair
    }
    on_pins = (
        p for p in assembly.pieces if p.body in pins and p.name == f"{p.body}_{p.part.item.id}_1"
    )
    rig = Assembly(0.0, [assembly.piece("rope_1"), *on_pins])
    for sleeve in [piece for piece in rig.pieces if piece.part.item.id == "sleeve"]:
        rig.place(block, sleeve.location, sleeve.body, name=f"{sleeve.body}_block")
    return rig


def _procedure(rig_in_place: Assembly, rig: Rig, job: Job) -> Sheet:
    to_block = np.linalg.inv(rig_in_place.pieces[-1].matrix)
    frame, cuts = np.array([(1, 0, 0), (0, 0, 1), (0, -1, 0)]), []
    for piece in rig_in_place.pieces:
        triangles = moved(piece.part.picture, to_block @ piece.matrix)
        cuts.append((piece.part.item, slice_of(triangles, frame, 0.01)))
    left, low, right, high = shapely.total_bounds([area for _, area in cuts])
    room = min(_PICTURE[0] / (right - left), _PICTURE[1] / (high - low))
    scale = next((each for each in (2, 1, 0.5, 0.2) if each <= room), 0.1)
    view = View("Section through the pins. Pull on the two eyes", scale)
    for item, area in cuts:
        view.draw(rings(area), "VISIBLE" if item.source == "made" else "THIN")
        if item.id in ("block", "sleeve"):
            view.hatch(area, 45 if item.id == "block" else 135, 2 if item.id == "block" else 1)
    record = [("Pull", "Reading", "Grip"), *((str(n + 1), "", "") for n in range(TRIALS))]
    others = [
        tables.numbered("Procedure", [*job.do_not_make, *rig.procedure.steps], _STEPS_WIDTH),
        tables.table("Figures", list(rig.procedure.data.items()), widest=50),
        tables.table("Record", record),
    ]
    fields = {"Kind": job.design.kind, "Pulls": str(TRIALS), "Measures": "grip"}
    head = heading(job, "Pull test of a clamp", "T1", fields, rig, Units())
    return arranged(head, scale, [view.laid_out(Units())], others)
