import pytest

import xltruss
from xltruss.project.project import notices_of
from xltruss.project.toml_file import TEMPLATES, toml_text

TEXT = 'template = "house"\nproject_name = "Galpão nº 2"\nslope_deg =\xa0"22,5°"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_as_editors_save_it(tmp_path, encoding, newline):
    path = tmp_path / "roof.toml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    inputs = xltruss.load(path).inputs
    assert (inputs.project_name, inputs.slope_deg, inputs.roofing) == ("Galpão nº 2", 22.5, "clay_tile")


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_written_project_reads_back(tmp_path, template):
    project = xltruss.load(
        template=template, author='"A\\B"\x01\x7f 🙂', catalogue=["6x12 cm"], sections={"x": [60, 120]}
    )
    path = tmp_path / "roof.toml"
    path.write_text(toml_text(project, template), encoding="utf-8")
    assert xltruss.load(path) == project == xltruss.load(**project.to_dict())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("span_m = 12,5", "not valid TOML.*line 1"),
        ("spam_m = 12\nlength_m = 0", '(?s)"spam_m".*"span_m".*length_m'),
        ('template = "shd"', '"shed"'),
        ("format_version = 3\nnew_input = 1", "^[^\n]*Upgrade xltruss.$"),
        ("catalogue = 5", "this is a table"),
        ("[sections]\ntop = [60, 120]\nspan_m = 12", r"span_m stands inside the table \[sections\].*Move it"),
        ('[sections]\ntop = [60, 120]\ntemplate = "house"', "template stands inside"),
        ("[sections]\ntop = [60, 120]\ncatalogue = [[60, 120]]", "catalogue stands inside"),
        ('[choices]\ntypology = "fink"\nspacing_m = 2', "spacing_m stands inside"),
        ('[[openings]]\nface = "left"\narea_m2 = 1\nspacing_m = 2', "spacing_m stands inside"),
        ("[steels.A36]\nfy_MPa = 250\nfu_MPa = 400\nspacing_m = 2", "spacing_m stands inside"),
        ("", "empty"),
        ("a = " + "[" * 5000, "not valid TOML"),
    ],
)
def test_refusals_name_the_file(tmp_path, text, message):
    path = tmp_path / "roof.toml"
    path.write_text(text)
    with pytest.raises(xltruss.InputError, match=message) as refused:
        xltruss.load(path)
    assert str(refused.value).startswith("roof.toml")


def test_a_flood_of_unknown_names_is_cut_short():
    with pytest.raises(xltruss.InputError) as refused:
        xltruss.load(**{f"name_{number}": 1 for number in range(50_000)})
    assert len(refused.value.problems) == 101


def test_a_group_may_share_its_name_with_an_input(tmp_path):
    path = tmp_path / "roof.toml"
    path.write_text('[sections]\nroofing = [60, 120]\n[choices]\ntypology = "fink"')
    project = xltruss.load(path)
    assert (project.sections[0].group, project.choices[0].value) == ("roofing", "fink")


@pytest.mark.parametrize(("code_page", "read"), [("cp1252", "João ü"), ("cp850", "JoÆo \ufffd")])
def test_a_line_in_a_code_page_is_named_and_spoils_no_other(tmp_path, code_page, read):
    path = tmp_path / "roof.toml"
    path.write_bytes('project_name = "Galpão"\n'.encode("utf-8-sig") + 'author = "João ü"'.encode(code_page))
    project = xltruss.load(path)
    assert (project.inputs.project_name, project.inputs.author) == ("Galpão", read)
    (notice,) = notices_of(project)
    assert "read as Windows-1252: 2." in notice.text("en")


def test_one_input_under_two_spellings_is_named(tmp_path):
    path = tmp_path / "roof.toml"
    path.write_text("ceiling_load_pa = 500\nceiling_load_Pa = 0")
    (notice,) = notices_of(xltruss.load(path))
    assert 'both "ceiling_load_pa" and "ceiling_load_Pa"' in notice.text("en")
