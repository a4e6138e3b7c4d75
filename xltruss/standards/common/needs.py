"""What any standard that designs a whole roof needs of a project."""

from collections.abc import Iterator

from xltruss.language import Message
from xltruss.project.project import Project, lacking, roofing
from xltruss.project.spacing import on_battens

NEVER_CHECKED = ("walls", "fire", "erection")


def missing_hardware(project: Project) -> Iterator[tuple[str, Message]]:
    inputs = project.inputs
    if inputs.joints != "none":
        yield from lacking(project, ["bolts", "steels", "plates"])
    if inputs.joints not in ("none", "bolted", "punched_plates"):
        yield from lacking(project, ["nails", "plywoods"])
    elif inputs.joints != "none" and inputs.bracing == "designed":
        yield from lacking(project, ["nails"])
    has_rafters = roofing(project).batten_gauge_mm and not on_battens(inputs)
    if has_rafters and {one.use for one in project.battens} != {"batten", "common_rafter"}:
        yield "battens", Message("error.no_battens")
