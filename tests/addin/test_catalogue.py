"""The words.toml files: both languages are whole, and agree with the code that uses them."""

import ast
from pathlib import Path
from string import Formatter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakesheet_addin
from quakesheet.text import Text
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Form, Table
from quakesheet_addin.layout.catalogue import Catalogue, read_catalogue

ROOT = Path(quakesheet_addin.__file__).parent
each_catalogue = pytest.mark.parametrize(
    "path", sorted(ROOT.rglob("words.toml")), ids=lambda path: path.parent.name
)


def placeholders(words):
    return {(name, format) for _, name, format, _ in Formatter().parse(words) if name is not None}


def lookups(module):
    """Each `words.maker("key", ...)` of a module."""
    for node in ast.walk(ast.parse(module.read_text(encoding="utf-8"))):
        match node:
            case ast.Call(ast.Attribute(ast.Name("words"), maker), [key, *_], keywords):
                assert isinstance(key, ast.Constant), f"{module.name}:{node.lineno}: write the key out"
                yield maker, key.value, {keyword.arg for keyword in keywords}


def is_under(entry, key):
    return f"{entry}.".startswith(f"{key}.")


@each_catalogue
def test_both_languages_are_whole(path):
    for section, texts in read_catalogue(path).items():
        for key, text in texts.items():
            assert text.en.strip() and text.es.strip(), (section, key)
            assert placeholders(text.en) == placeholders(text.es), (section, key)


@each_catalogue
def test_every_entry_is_used_and_every_key_has_its_entry(path):
    sections = read_catalogue(path)
    calls = {module.stem: list(lookups(module)) for module in path.parent.glob("*.py")}
    assert sections.keys() == {name for name in calls if calls[name]}
    for section, texts in sections.items():
        keys = {key for _, key, _ in calls[section]}
        assert [entry for entry in texts if not any(is_under(entry, key) for key in keys)] == []
        for maker, key, values in calls[section]:
            if maker in ("text", "pair", "note"):
                wanted = {name for name, _ in placeholders(texts[key].en)}
                # An entry looked up with no values is a pattern that its user fills in later.
                assert not values or values == wanted, (section, key)
            else:
                assert any(is_under(entry, key) for entry in texts), (section, key)


@pytest.mark.parametrize("kind", kind_names())
def test_a_star_shows_just_what_is_unconfirmed(kind):
    blocks = [b for sheet in layout_of(kind).sheets if sheet.role == "input" for b in sheet.blocks]
    marked = [(b.title, b.unconfirmed) for b in blocks if isinstance(b, Form | Table)]
    marked += [(f.help, f.unconfirmed) for b in blocks if isinstance(b, Form) for f in b.fields]
    for text, unconfirmed in marked:
        assert text.en.endswith("*") == text.es.endswith("*") == unconfirmed, text


def catalogue(folder, *lines):
    (folder / "words.toml").write_text("\n".join(("[sample]", *lines)), encoding="utf-8-sig")
    return Catalogue(str(folder / "sample.py"))


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    return catalogue(
        tmp_path_factory.mktemp("words"), 'lacks.en = "No {name}"', 'lacks.es = "Sin {name} aún"'
    )


@given(st.text("{}0.!:[]name"))
def test_a_value_is_never_a_pattern(words, typed):
    assert words.text("lacks", name=typed) == Text(f"No {typed}", f"Sin {typed} aún")


def test_a_value_in_two_languages_follows_the_sentence(words):
    assert words.text("lacks", name=Text("beams", "vigas")) == Text("No beams", "Sin vigas aún")


def test_a_missing_key_is_named(words):
    with pytest.raises(KeyError, match=r"span\.label under \[sample\]"):
        words.number("span", 0, 1)


def test_a_missing_language_is_named(tmp_path):
    with pytest.raises(ValueError, match=r"span\.label needs"):
        catalogue(tmp_path, 'span.label.en = "Span"')
