"""Writes a drawing of each made part, one of the assembly, and the bill."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from cadgen.assemblies.model import Assembly, Part
from cadgen.errors import BuildError
from cadgen.outputs.bill_csv import bill_csv
from cadgen.outputs.drawings import tables
from cadgen.outputs.drawings.assembly import assembly_views
from cadgen.outputs.drawings.dxf import write_dxf
from cadgen.outputs.drawings.heading import heading
from cadgen.outputs.drawings.lettering import figure
from cadgen.outputs.drawings.marks import Mark
from cadgen.outputs.drawings.pdf import write_pdf
from cadgen.outputs.drawings.sheet import Sheet, arranged
from cadgen.outputs.drawings.subject import Subject
from cadgen.outputs.job import Job
from cadgen.outputs.recipes.book import draw
from cadgen.outputs.shop_units import Units, units_of
from cadgen.sizing.finishes import GENERAL_FORM, GENERAL_ROUGHNESS, Finish
from cadgen.standards import fits

_NOTES_WIDTH = 174


def write_drawings(
    assembly: Assembly, job: Job, folder: Path, progress: Callable[[str], None]
) -> list[str]:
    (folder / "drawings").mkdir(exist_ok=True)
    (folder / "bom.csv").write_bytes(bill_csv(job.sized.items, units_of(job.design)))
    files = ["bom.csv"]
    numbers = {item.id: f"{number:02}" for number, item in enumerate(job.sized.items, start=1)}
    for part in (*assembly.made_parts, None):
        name = f"drawings/{part.item.id if part else 'assembly'}"
        progress(f"Drawing {name}")
        sheet = (
            part_sheet(part, job, numbers[part.item.id]) if part else assembly_sheet(assembly, job)
        )
        files += f"{name}.pdf", f"{name}.dxf"
        write_pdf(folder / files[-2], sheet)
        write_dxf(folder / files[-1], sheet)
    return files


def part_sheet(part: Part, job: Job, number: str) -> Sheet:
    item, subject, units = part.item, Subject(part), units_of(job.design)
    draw(item.shape, subject)
    if unshown := [each for each in item.finishes if each.size and each not in subject.used]:
        raise BuildError(f"the drawing of {item.id} has no place for {unshown[0]}")
    views, details = (
        [view.laid_out(units) for view in each]
        for each in (subject.finished_views(), subject.details)
    )
    fields = {
        "Material": units.text(item.material),
        "Quantity": str(item.quantity),
        "Mass": units.mass(item.mass),
    }
    drawn = item.material, item.shape, item.notes, item.finishes
    head = heading(job, f"{item.description} ({item.id})", number, fields, drawn, units)
    general = f"Ra {GENERAL_ROUGHNESS} unless marked. Break sharp edges, 0.2 at most."
    own = map(units.text, (*item.notes, *subject.notes, general, GENERAL_FORM))
    others = [
        tables.numbered("Notes", [*job.do_not_make, *own, *head.notes], _NOTES_WIDTH),
        *(tables.table(title, _converted(rows, units)) for title, rows in subject.tables.items()),
        *details,
        *_limits(subject.used, units),
    ]
    return arranged(head, subject.scale, views, others)


def _converted(rows: Iterable[Sequence[str]], units: Units) -> list[Sequence[str]]:
    """The first column names the row."""
    return [(name, *map(units.text, cells)) for name, *cells in rows]


def _limits(finishes: Sequence[Finish], units: Units) -> list[list[Mark]]:
    rows = {}
    for finish in finishes:
        if fits.is_iso_class(finish.fit):
            upper, lower = (finish.size + each for each in fits.deviations(finish.size, finish.fit))
            name = units.text(finish.wording.replace("<>", figure(finish.size)))
            rows[name] = name, *units.limits(upper, lower)
    header = "Size", "Upper", "Lower"
    return [tables.table("Limits, ISO 286", [header, *rows.values()])] if rows else []


def assembly_sheet(assembly: Assembly, job: Job) -> Sheet:
    design, sized, units = job.design, job.sized, units_of(job.design)
    numbers = {item.id: number for number, item in enumerate(sized.items, start=1)}
    views = assembly_views(
        assembly, numbers, (1, -1) if design.duty.reverses else (design.duty.hand,)
    )
    main, face, *more = (view.laid_out(units) for view in views)
    parts = [("Item", "Qty", "Part", "Description", "Material or designation")]
    for item in sized.items:
        what = item.designation or units.text(item.material)
        parts.append((str(numbers[item.id]), str(item.quantity), item.id, item.description, what))
    data = {"Rotation": f"{design.duty.turning}, seen from the driver", **sized.fitting.data}
    for item in sized.items:
        if item.source == "bought" and item.notes:
            data[f"Item {numbers[item.id]}"] = " ".join(item.notes)
    warnings = (f"WARNING. {warning}" for warning in job.warnings)
    fields = {"Kind": design.kind, "Quantity": "1", "Mass": units.mass(sized.mass)}
    head = heading(job, "Assembly", "00", fields, (sized.items, data, sized.fitting.steps), units)
    notes = *job.do_not_make, *warnings, *job.notes, *head.notes
    steps = [units.text(step) for step in sized.fitting.steps]
    others = [
        tables.table("Parts list", parts, widest=75),
        tables.table("Fitting data", _converted(data.items(), units), widest=135),
        tables.numbered("Order of assembly", steps, _NOTES_WIDTH),
        tables.numbered("Notes", notes, _NOTES_WIDTH),
    ]
    return arranged(head, views[0].scale, [main, face], [*others, *more])
