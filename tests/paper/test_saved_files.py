"""Files as people save them give the same paper as a clean file."""

import codecs
import unicodedata
from dataclasses import replace
from pathlib import Path

import pytest
import yaml

from verifier.claims.loading import load, loads
from verifier.errors import InputError
from verifier.paper import syntax
from verifier.paper.decoding import decode

VALID = (Path(__file__).parent / "valid.yaml").read_text(encoding="utf-8")
ARABIC = VALID.replace("Prédateurs", "نموذج المفترس والفريسة é 𝛽")
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


@pytest.fixture
def saved(tmp_path):
    def read(raw):
        path = tmp_path / "a folder" / "my paper é.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(raw)
        return replace(load(path), source="")

    return read


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("text", "encoding"), [(VALID, "cp1252"), *((ARABIC, each) for each in UNICODE)], ids=len)
def test_encodings_and_line_ends(saved, text, encoding, line_end):
    paper = saved(text.replace("\n", line_end).encode(encoding))
    assert paper == saved(text.encode())
    assert paper.about.title == yaml.safe_load(text)["paper"]["title"]


@pytest.mark.parametrize(
    "pasted",
    [
        VALID.replace(" ", "\xa0"),
        VALID.replace(": ", ":\u202f"),
        VALID.replace("\n", " \t\n"),
        VALID.replace("\nmodel", "\n\ufeffmodel").replace("kind", "ki\u200bnd"),
        VALID.replace("x) - ", "x) − ").replace("[-1", "[–1").replace("-a1", "‐a1"),
        VALID.replace('"Prédateurs: a model"', "“Prédateurs: a model”").replace("'Eq. (6)'", "‘Eq. (6)’"),
        VALID.replace('"min(e, d) > 0"', "“min(e, d) > 0”"),
        unicodedata.normalize("NFD", VALID),
        VALID.rstrip() + "\x1a",
    ],
    ids=range(9),
)
def test_pasted_text(saved, pasted):
    assert pasted != VALID
    assert saved(pasted.encode()) == saved(VALID.encode())


@pytest.mark.parametrize("title", ["“Smart” prey – the authors’ “model”", "On “fear”, “refuge”, and harvesting"])
@pytest.mark.parametrize("quote", ["", '"'])
def test_typography_within_a_title_is_kept(title, quote):
    assert loads(VALID.replace('"Prédateurs: a model"', quote + title + quote)).about.title == title


def test_escapes_cannot_bring_in_control_characters():
    assert loads(VALID.replace("Prédateurs", r"\e[2J\0\u03b2")).about.title == "\ufffd[2J\ufffdβ: a model"


@pytest.mark.parametrize(
    ("word", "encoding"), [("نموذج", "cp1256"), ("модель", "cp1251"), ("捕食者模型", "gbk"), ("アソ", "cp932")]
)
def test_another_code_page_is_refused_at_its_first_word(saved, word, encoding):
    with pytest.raises(InputError, match=r":4:11: .*save the file as UTF-8"):
        saved(VALID.replace("Prédateurs", word).encode(encoding))


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        (b"", ""),
        ("β = ".encode() + "é".encode("cp1252"), "β = é"),
        (codecs.BOM_UTF8 + b"caf\xe9", "café"),
        (b"\x93a\x94 \x96 \x81", "“a” – \ufffd"),
        ("ab".encode("utf-16")[:-1], "a\ufffd"),
    ],
)
def test_damaged_bytes(raw, text):
    assert decode(raw) == text


def test_the_python_parser_agrees_with_the_c_parser(monkeypatch):
    text = ARABIC.replace("at: E1", "at:\tE1")
    expected = loads(text)
    monkeypatch.setattr(syntax, "_LOADER", yaml.BaseLoader)
    assert loads(text) == expected
