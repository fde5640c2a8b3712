"""CAD files read back by programs that did not write them."""

import io
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ezdxf import recover
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS


@dataclass
class ReadSolid:
    shape: object
    is_valid: bool
    volume: float
    start: float
    end: float
    diameter: float
    cylinders: list[float]
    """Their diameters, ascending."""


def _parts(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def volume_of(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return properties.Mass()


def _measured(solid):
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(solid, box, False, False)
    low, high = box.CornerMin(), box.CornerMax()
    surfaces = [BRepAdaptor_Surface(TopoDS.Face(face)) for face in _parts(solid, TopAbs_FACE)]
    cylinders = {
        round(2 * each.Cylinder().Radius(), 5) for each in surfaces if each.GetType() == GeomAbs_Cylinder
    }
    is_valid = BRepCheck_Analyzer(solid).IsValid()
    return ReadSolid(
        solid, is_valid, volume_of(solid), low.X(), high.X(), high.Z() - low.Z(), sorted(cylinders)
    )


def read_step(content):
    """Its solids in mm, in the file's order."""
    reader = STEPControl_Reader()
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "coupling.step")).write_bytes(content)
        assert reader.ReadFile(str(path)) == IFSelect_RetDone
    assert reader.TransferRoots() == 1
    return [_measured(solid) for solid in _parts(reader.OneShape(), TopAbs_SOLID)]


def read_dxf(content):
    drawing, audit = recover.read(io.BytesIO(content))
    assert (audit.errors, audit.fixes) == ([], [])
    return drawing


def dimension_texts(drawing):
    """As a CAD program shows them."""
    blocks = (each.get_geometry_block() for each in drawing.modelspace().query("DIMENSION"))
    return [text.plain_text() for block in blocks for text in block.query("MTEXT")]
