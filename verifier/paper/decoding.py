"""From the bytes of a file, however it was saved, to clean text."""

from __future__ import annotations

import codecs
import os
import re
import stat
import unicodedata
from pathlib import Path
from typing import NoReturn

from verifier import limits
from verifier.errors import InputError, Place, Problem

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FORMATS = {b"%PDF-": "a PDF", b"PK\x03\x04": "a Word or zip file", b"{\\rtf": "rich text", b"\x1f\x8b": "compressed"}
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# No Western word has four accented letters in a row. Windows-1252's quotes, dashes and spaces end a word.
# The second form is two kana in Shift JIS, whose second bytes may be ASCII.
_FOREIGN_WORD = re.compile("[^\x00-\x7f\udc85\udc91-\udc97\udca0]{4,}|[\udc82\udc83].[\udc82\udc83]")
_LINE_END = re.compile("\r{1,2}\n|[\r\x85\u2028\u2029]")
_SPACE = re.compile("[\v\f\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def decode(raw: bytes) -> str:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252, and `clean` it. A damaged character becomes U+FFFD."""
    return clean(_western(_unicode(raw), raw))


def clean(text: str) -> str:
    """One spelling for line ends, spaces and accents, without the marks that an editor does not show."""
    text = _LINE_END.sub("\n", text.removesuffix("\x1a"))
    text = _INVISIBLE.sub("", _SPACE.sub(" ", text))
    # In pieces, because sorting one long run of accents takes quadratic time.
    return re.sub(r"[A-Za-z=<>]?[^\x00-\x7f]{1,200}", _composed, text)


def read_bytes(path: str | Path, *, limit: int = limits.FILE_BYTES) -> bytes:
    """The content of a file of at most `limit` bytes. Raises `InputError`."""
    try:
        if stat.S_ISCHR(os.stat(path).st_mode):
            _refuse(path, "this is a device, not a file")
        with open(path, "rb") as file:
            raw = file.read(limit + 1)
    except (OSError, ValueError) as error:
        _refuse(path, f"cannot read the file: {getattr(error, 'strerror', None) or error}")
    if len(raw) > limit:
        _refuse(path, f"the file is larger than the limit of {limit:,} bytes")
    return raw


def read_text(path: str | Path, *, limit: int = limits.FILE_BYTES, strict: bool = False) -> str:
    """The decoded text of a file. With `strict`, words in an unknown code page are refused, not garbled."""
    raw = read_bytes(path, limit=limit)
    for start, what in _FORMATS.items():
        if raw.startswith(start):
            _refuse(path, f"this is {what}, not plain text")
    text = _unicode(raw)
    if strict and (word := next((w for w in _FOREIGN_WORD.finditer(text) if _STRAY_BYTE.search(w[0])), None)):
        before = clean(text[: word.start()]).split("\n")
        cause = "this text is neither Unicode nor Windows-1252; save the file as UTF-8"
        raise InputError([Problem(Place(str(path), len(before), len(before[-1]) + 1), cause)])
    return clean(_western(text, raw))


def _refuse(path: str | Path, cause: str) -> NoReturn:
    raise InputError([Problem(Place(str(path)), cause)]) from None


def _composed(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", match[0])


def _unicode(raw: bytes) -> str:
    """Bytes that are not UTF-8 are left as lone surrogates."""
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return raw.decode(encoding, errors="replace")
    even, odd = raw[0::2].count(0), raw[1::2].count(0)
    if 10 * (even + odd) > len(raw):  # with no mark, the zero bytes of ASCII characters give the order away
        if 4 * min(even, odd) > max(even, odd):
            return raw.decode("utf-32-le" if raw[0] else "utf-32-be", errors="replace")
        return raw.decode("utf-16-le" if odd > even else "utf-16-be", errors="replace")
    return raw.decode("utf-8", errors="surrogateescape")


def _western(text: str, raw: bytes) -> str:
    """Stray bytes are Windows-1252: the whole file if they prevail, or else a few pasted into UTF-8."""
    strays = len(_STRAY_BYTE.findall(text))
    unicode = len(text) - len(text.encode("ascii", errors="ignore")) - strays
    if strays > 10 * unicode and not raw.startswith(codecs.BOM_UTF8):
        return raw.decode("cp1252", errors="replace")
    return text.translate(_WINDOWS_1252) if strays else text
