import functools
import http.server
import os
import shutil
import subprocess
import sys
import threading
import zipfile

import pytest
from weasel.util import load_project_config

from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.workflow import sources


@pytest.fixture
def project(root, tmp_path):
    folder = tmp_path / "project"
    for name in ("assets/sample", "spacy_zh_chunk/templates"):
        shutil.copytree(root / name, folder / name)
    shutil.copy(root / "project.yml", folder)
    return folder


def spacy_project(folder, *args):
    env = {k: v for k, v in os.environ.items() if k != "ZH_CHUNK_CORPORA"}
    command = [sys.executable, "-m", "spacy", "project", *map(str, args)]
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)


def test_without_corpora_it_runs_on_the_sample_and_says_so(project):
    result = spacy_project(project, "run", "all")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "only the sample corpus" in result.stdout
    assert "sample corpus alone" in (project / "metrics/accuracy.md").read_text("utf-8")
    assert "COORD" in (project / "metrics/layers.html").read_text("utf-8")
    assert spacy_project(project, "run", "all").stdout.count("Skipping") == 5
    assert "will not ship" in spacy_project(project, "run", "ship").stderr


def test_assets_come_from_a_folder_or_from_pinned_sources(project, monkeypatch):
    def urls(folder):
        monkeypatch.setenv("ZH_CHUNK_CORPORA", folder)
        return [
            a["url"]
            for a in load_project_config(project)["assets"]
            if not a.get("extra")
        ]

    assert sorted(urls("/data")) == sorted(
        f"/data/{name}" for name in sources.CHECKSUMS
    )
    assert len(urls("")) == 9 and all(url.startswith("https://") for url in urls(""))


def test_copied_corpora_verify_until_one_is_altered(project, corpora):
    spacy_project(project, "assets", ".", "--vars.corpora", corpora.resolve())
    folder = project / "assets/corpora"
    assert sources.verify(folder)
    (folder / "sinica/parsed").write_text("altered")
    with pytest.raises(ZhChunkError, match="parsed: wrong checksum"):
        sources.verify(folder)
    (folder / "sinica/parsed").unlink()
    with pytest.raises(ZhChunkError, match="lacks sinica/parsed"):
        sources.verify(folder)


def test_downloads_are_unpacked_and_verify(project, corpora, tmp_path, monkeypatch):
    site = tmp_path / "site"
    monkeypatch.delenv("ZH_CHUNK_CORPORA")
    for asset in load_project_config(project)["assets"]:
        if not asset.get("extra"):
            target = site / asset["url"].split("/", 3)[3]
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.suffix != ".zip":
                shutil.copy(
                    corpora / asset["dest"].removeprefix("assets/corpora/"), target
                )
                continue
            with zipfile.ZipFile(target, "w") as archive:
                for file in (corpora / target.stem.removesuffix("_treebank")).iterdir():
                    archive.write(file, f"{target.stem}/{file.name}")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        spacy_project(
            project,
            "assets",
            ".",
            "--vars.github",
            f"http://127.0.0.1:{server.server_port}",
        )
        server.shutdown()
    folder = project / "assets/corpora"
    (folder / sources.PKU).parent.mkdir()
    shutil.copy(corpora / sources.PKU, folder / sources.PKU)
    assert sources.verify(folder)
