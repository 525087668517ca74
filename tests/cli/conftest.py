import pytest

from spacy_zh_chunk.cli import main


@pytest.fixture
def run(capsys):
    """Run a command that must succeed, and give what it prints."""

    def call(*args):
        status = main(list(map(str, args)))
        out, err = capsys.readouterr()
        assert status == 0, err
        return out

    return call


@pytest.fixture
def fail(capsys):
    """Run a command that must fail, and give its one line of error."""

    def call(*args):
        try:
            status = main(list(map(str, args)))
        except SystemExit as stop:
            status = stop.code
        (line,) = (x for x in capsys.readouterr().err.splitlines() if "error" in x)
        assert status != 0
        return line

    return call
