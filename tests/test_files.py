import os
import stat
import sys
import threading
import tracemalloc

import pytest

from spacy_zh_chunk.errors import FileError
from spacy_zh_chunk.files import (
    MAX_LINE_LENGTH,
    atomic_directory,
    atomic_file,
    read_lines,
)

SIMPLIFIED = ["他买了两本书。", "", "  新款iPhone售价很高 "]
TRADITIONAL = ["他買了兩本書。", "", "  這間餐廳的牛肉麵很好吃 "]
UNICODE = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-be",
]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None):
        (tmp_path / "in.txt").write_bytes(data)
        return list(read_lines(tmp_path / "in.txt", encoding))

    return read


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("lines", "encoding"),
    [
        *[(SIMPLIFIED, name) for name in [*UNICODE, "gbk"]],
        (TRADITIONAL, "gbk"),
        (TRADITIONAL, "cp950"),
        (["他叫𠮷田，喜欢猫😀"], "gb18030"),
        (["苹果", "香蕉", "葡萄"], "gbk"),
        (["蘋果", "香蕉", "葡萄"], "gbk"),
        (["蘋果", "香蕉", "葡萄"], "cp950"),
        (["学习"], "gbk"),  # also valid as UTF-8
        (["café", "25°"], "utf-8"),
        (["only ASCII"], "utf-16-le"),
    ],
)
def test_encoding_and_line_ends_are_detected(read, lines, encoding, end):
    assert read(end.join([*lines, ""]).encode(encoding)) == lines
    assert read(end.join(lines).encode(encoding)) == lines


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "cp950"])
@pytest.mark.parametrize("length", [65_533, 65_534, 65_535, 400_000])
def test_chinese_after_a_long_ascii_stretch(read, encoding, length):
    lines = ["a" * length, *TRADITIONAL]
    assert read("\n".join(lines).encode(encoding)) == lines


def test_only_lf_and_cr_end_a_line(read):
    line = "甲\u2028乙\f丙\x85丁\x1c"
    assert read(line.encode()) == [line]


def test_crlf_across_two_reads_is_one_line_end(read):
    assert read(b"a" * 65_535 + b"\r\nb") == ["a" * 65_535, "b"]


def test_empty_files_have_no_lines(read):
    assert read(b"") == read("".encode("utf-8-sig")) == []


def test_given_encoding_is_used_unless_there_is_a_mark(read):
    assert read("café".encode("cp1252"), "cp1252") == ["café"]
    assert read("喆".encode("gbk"), "GB2312") == ["喆"]
    assert read("你好\n".encode("utf-16-be"), "utf-16") == ["你好"]
    assert read("你好".encode("utf-8-sig"), "gbk") == ["你好"]


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("你好\n世界\n".encode() + b"\xff\n", None, r":3: the bytes ff .*--encoding"),
        ("你好\n世界".encode("gbk")[:-1], "gbk", r":2: the bytes bd .*--encoding"),
        (b"a\n\xc1\xfa\n", "utf-8", ":2: the bytes c1 are not valid utf-8"),
        (
            b"a\n" + "峦\n".encode("gbk"),
            None,
            ":2: the encoding is ambiguous.*--encoding",
        ),
        ("a\ncafé au lait".encode("cp1252"), None, ":2: .*--encoding"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), None, "binary file"),
        (bytes(500), None, "binary file"),
        (b"a", "klingon", "unknown encoding 'klingon'"),
        (b"a", "base64", "unknown encoding 'base64'"),
        (b"a\n" + b"b" * (MAX_LINE_LENGTH + 1), None, ":2: the line is longer"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_bytes_are_refused(read, data, encoding, message):
    with pytest.raises(FileError, match=message):
        read(data, encoding)


def test_missing_files_and_folders_are_refused(tmp_path):
    with pytest.raises(FileError, match="absent: cannot read: no such file"):
        list(read_lines(tmp_path / "absent"))
    with pytest.raises(FileError, match="a folder, not a file"):
        list(read_lines(tmp_path))


def test_memory_does_not_grow_with_the_file(tmp_path):
    path = tmp_path / "long.txt"
    path.write_bytes((b"a" * 999 + b"\n") * 10_000 + b"b" * 20_000_000)
    tracemalloc.start()
    with pytest.raises(FileError, match=":10001: the line is longer"):
        sum(1 for _ in read_lines(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16-le"])
def test_standard_input_gives_each_line_as_it_comes(monkeypatch, encoding):
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "wb", buffering=0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        watchdog = threading.Timer(5, pipe.close)
        watchdog.start()
        lines = read_lines("-")
        for line in ["ok", "他买了两本书。", "好"]:
            pipe.write(f"{line}\n".encode(encoding))
            assert next(lines) == line
        watchdog.cancel()
        assert not pipe.closed


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "out.txt"
    with atomic_file(path) as file:
        file.write("旧\n")
    with pytest.raises(KeyboardInterrupt), atomic_file(path) as file:
        file.write("新\n")
        raise KeyboardInterrupt
    assert path.read_bytes() == "旧\n".encode()
    assert list(tmp_path.iterdir()) == [path]


@posix_only
def test_writing_keeps_links_and_permissions(tmp_path):
    real, link, new = tmp_path / "real", tmp_path / "link", tmp_path / "sub" / "new"
    real.touch()
    usual = real.stat().st_mode
    real.chmod(0o640)
    link.symlink_to(real)
    for path in (link, new):
        with atomic_file(path, "wb") as file:
            file.write(b"data")
    assert link.is_symlink() and real.read_bytes() == b"data"
    assert stat.S_IMODE(real.stat().st_mode) == 0o640
    assert new.stat().st_mode == usual


@posix_only
def test_a_fifo_is_written_to_not_replaced(tmp_path):
    path = tmp_path / "fifo"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with atomic_file(path) as file:
            file.write("好")
        assert reader.read() == "好".encode()
    assert path.is_fifo()


def test_a_folder_is_replaced_only_on_success(tmp_path):
    path = tmp_path / "model"
    for name in ("first", "second"):
        with atomic_directory(path) as folder:
            (folder / name).touch()
    with pytest.raises(RuntimeError), atomic_directory(path) as folder:
        (folder / "third").touch()
        raise RuntimeError
    assert sorted(tmp_path.rglob("*")) == [path, path / "second"]


def test_the_wrong_kind_of_target_is_refused(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.chdir(tmp_path)
    for writer, path, message in [
        (atomic_file, tmp_path, "a folder, not a file"),
        (atomic_file, "file/out", "cannot write"),
        (atomic_directory, "file", "a file, not a folder"),
        (atomic_directory, ".", "the folder that you are in"),
    ]:
        with pytest.raises(FileError, match=message), writer(path):
            pass
