"""The print pack, measured on its meshes."""

import zipfile
from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from support import ALIGNED, PUMP, ROOT, assembled, job_of, rope_case

import cadgen
from cadgen.assemblies.checking.interference import Instruments
from cadgen.design.printer import Printer
from cadgen.kernel.measure import triangles, volume, volume_and_centre
from cadgen.outputs.printing import bed, files
from cadgen.outputs.printing.bed import with_roofs
from cadgen.outputs.printing.prototype import stand_ins
from cadgen.outputs.recipes.book import build
from cadgen.outputs.recipes.recipe import Easing
from cadgen.parts.turned_part import reworked


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("print")
    design = rope_case(1, clearance=0.4)
    return folder, cadgen.build(design, folder, only="print,stl").to_dict()["print"]


def holes_at(path, height):
    """The circle that fits into each hole of a layer, as centre and diameter."""
    lines = trimesh.intersections.mesh_plane(trimesh.load_mesh(path), (0, 0, 1), (0, 0, height))
    area = shapely.build_area(shapely.multilinestrings(np.round(lines[..., :2], 4)))
    for ring in area.interiors:
        radius = shapely.maximum_inscribed_circle(shapely.Polygon(ring), 0.001)
        yield np.array(radius.coords[0]), 2 * radius.length


def test_mating_holes_grow_by_the_clearance_and_nothing_is_scaled(built):
    for folder, extra in (("stl", 0), ("print", 0.4)):
        path = built[0] / folder / "driving_half.stl"
        *pins, (_, bore) = sorted(holes_at(path, 3), key=lambda hole: hole[1])
        assert bore == pytest.approx(40 + extra, abs=0.04)
        assert [size for _, size in pins] == pytest.approx([10 + extra] * 8, abs=0.04)
        assert [np.hypot(*centre) for centre, _ in pins] == pytest.approx([72.5] * 8, abs=0.03)
        assert trimesh.load_mesh(path).extents[0] == pytest.approx(170, abs=0.04)


def test_parts_stand_on_the_bed_and_cross_holes_need_no_support(built):
    folder, account = built
    for part in account["parts"]:
        mesh = trimesh.load_mesh(folder / part["stl"])
        assert mesh.is_volume
        assert mesh.bounds[0, 2] == pytest.approx(0, abs=1e-4)
        assert mesh.area_faces[mesh.triangles[..., 2].max(axis=1) < 1e-4].sum() > 40
        assert not part["needs_support"]

    def overhang(path):
        mesh = trimesh.load_mesh(path)
        hanging = (mesh.face_normals[:, 2] < -0.76) & (mesh.triangles[..., 2].min(axis=1) > 0.01)
        return mesh.area_faces[hanging].sum()

    assert overhang(folder / "stl/driving_half.stl") > 40
    assert overhang(folder / "print/driving_half.stl") < 1


def test_plates_hold_the_named_parts_apart_and_on_the_bed(built):
    folder, account = built
    assert account["plates"] == ["print/plate.3mf", "print/plate_2.3mf"]
    placed = Counter()
    for plate in account["plates"]:
        model = ElementTree.fromstring(zipfile.ZipFile(folder / plate).read("3D/3dmodel.model"))
        assert model.get("unit") == "millimeter"
        objects, boxes = {each.get("id"): each for each in model.findall(".//{*}object")}, []
        for item in model.findall(".//{*}item"):
            shape = objects[item.get("objectid")]
            placed[shape.get("name")] += 1
            points = [[float(v.get(a)) for a in "xyz"] for v in shape.findall(".//{*}vertex")]
            matrix = np.array(item.get("transform").split(), dtype=float).reshape(4, 3)
            boxes.append(shapely.MultiPoint(points @ matrix[:3] + matrix[3]).envelope)
        assert shapely.box(0, 0, 220, 220).contains(shapely.union_all(boxes))
        assert min(one.distance(other) for one, other in combinations(boxes, 2)) > 3.9
    assert placed == {"driving_half": 1, "driven_half": 1, "sleeve": 16, "pin": 16}


def test_the_formats_own_reader_takes_every_plate_in_strict_mode(built):
    lib3mf, pieces = pytest.importorskip("lib3mf"), 0
    for plate in built[1]["plates"]:
        model = lib3mf.get_wrapper().CreateModel()
        reader = model.QueryReader("3mf")
        reader.SetStrictModeActive(True)
        reader.ReadFromFile(str(built[0] / plate))
        assert reader.GetWarningCount() == 0
        pieces += model.GetBuildItems().Count()
    assert pieces == 34


def test_the_gauge_steps_through_the_clearances(built):
    path, sizes = built[0] / "print/clearance_gauge.stl", np.arange(10.1, 10.65, 0.1)
    holes = sorted(holes_at(path, 2), key=lambda hole: hole[0][0])
    corners = trimesh.load_mesh(path).vertices[:, :2]
    through_corners = [2 * np.linalg.norm(corners - centre, axis=1).min() for centre, _ in holes]
    assert through_corners == pytest.approx(sizes, abs=0.005)
    # A facet may stand stl_tolerance, 0.02, inside the hole on either side.
    assert [size for _, size in holes] == pytest.approx(sizes, abs=0.04)


def test_the_prototype_is_checked_and_said_not_to_carry_the_torque(built):
    account = built[1]
    assert {c["id"]: c["passed"] for c in account["checks"]} == {
        "print_overlap": True,
        "print_running_clearance": True,
    }
    assert "does not carry the rated torque" in account["warnings"][0]
    assert {line["id"]: line["quantity"] for line in account["hardware"]}["rope"] == 8


def test_thin_pins_become_bolts_and_printer_settings_leave_step_and_stl_alone(tmp_path):
    designs = {"a": {}, "b": {"process": "resin", "bed_width": 90, "clearance": 0.5}}
    fdm, resin = (
        cadgen.build(
            cadgen.load("rope-tangential", **PUMP, **ALIGNED, start="none", **keys),
            tmp_path / name,
            only="step,stl,print",
        )
        for name, keys in designs.items()
    )
    for name in fdm.files:
        if not name.startswith(("print/", "design", "report")):
            assert (tmp_path / "a" / name).read_bytes() == (tmp_path / "b" / name).read_bytes()
    hardware = {line["id"]: line["description"] for line in fdm.to_dict()["print"]["hardware"]}
    assert hardware["pin"].startswith("Bolt M4×25")
    assert "cord" in hardware["rope"]
    assert "print/pin.stl" in set(resin.files) - set(fdm.files)
    assert "driving_half is 100 × 100 × 40 mm, too large" in resin.to_dict()["print"]["warnings"][1]
    assert cadgen.load(tmp_path / "b" / "design.toml").printer.bed_width == 90


@pytest.mark.parametrize(("wall", "is_thin"), [(0.6, True), (0.9, False)])
def test_a_thin_wall_is_noticed(wall, is_thin):
    tube = trimesh.creation.annulus(10, 10 + wall, 8, sections=96).apply_translation((0, 0, 4))
    assert bed.has_thin_walls(tube.triangles, Printer().thinnest_wall) is is_thin


def test_a_drum_is_not_stood_on_its_rim_nor_a_lining_on_its_end():
    assembly, _ = assembled(
        cadgen.load("centrifugal-clutch", torque=8, speed=1450, driving_shaft=19)
    )
    for part in assembly.parts:
        if part.item.id in ("drum", "drum_ring", "lining", "spider"):
            laid, _ = bed.laid_down(part.solid, part.triangles, 250)
            assert laid.BoundingBox().zlen == pytest.approx(part.solid.BoundingBox().zlen, abs=0.01)


def test_a_prototype_that_collides_gets_no_files(tmp_path, monkeypatch):
    assembly, report = assembled(rope_case(6))
    monkeypatch.setattr(Easing, "for_pin", lambda _, diameter: diameter - 0.1)
    written, account = files.write_print(assembly, Instruments(), report, tmp_path, print)
    assert written == list(tmp_path.iterdir()) == []
    assert "largest overlap" in account.warnings[0]
    with pytest.raises(cadgen.InputError, match="No print files"):
        cadgen.build(rope_case(6), tmp_path, only="print")


def test_a_level_hole_gets_a_roof_but_a_shallow_groove_keeps_its_shape():
    def roofed(height):
        drill = cq.Solid.makeCylinder(5, 40, (-5, 15, height), (1, 0, 0))
        block = cq.Solid.makeBox(30, 30, 30).cut(drill).Solids()[0]
        return block.Volume() - with_roofs(block, triangles(block, 0.03)).Volume()

    assert roofed(12) > 100
    assert roofed(-4) == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "part"),
    [("screw-conveyor-reversing", "driven_half"), ("conveyor-sprocket", "output_hub")],
)
def test_a_reworked_part_equals_one_that_is_built_afresh(example, part):
    job = job_of(ROOT / f"examples/{example}.toml")
    chosen = stand_ins(job.sized.items, job.design.printer)
    half = next(each for each in chosen if each.item.id == part)
    blanks = (getattr(shape, "blank", shape) for shape in (half.item.shape, half.shape))
    quick = reworked(build(half.item.shape), *blanks, half.shape.volume)
    fresh = build(half.shape)
    assert volume(quick) == pytest.approx(volume(fresh), rel=1e-6)
    assert volume_and_centre(quick, 1e-7)[1] == pytest.approx(
        volume_and_centre(fresh, 1e-7)[1], abs=1e-4
    )
