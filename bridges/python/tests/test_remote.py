import filecmp
import os
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from conftest import run_python, serving

import stratahub


@pytest.mark.parametrize("size", [0, (8 << 20) + 1])
def test_a_file_goes_there_and_back(served, folder, size):
    (folder / "größe.bin").write_bytes(os.urandom(size))
    stratahub.connect(served.url)
    assert stratahub.upload("größe.bin") == "größe.bin"
    assert filecmp.cmp(stratahub.download("größe.bin", "back.bin"), "größe.bin", shallow=False)
    assert os.listdir(served.root) == ["größe.bin"]


def test_a_failed_download_keeps_the_old_file(served, folder):
    (folder / "a.csv").write_text("old")
    stratahub.connect(served.url)
    with pytest.raises(stratahub.InputError, match="a.csv: no such file"):
        stratahub.download("a.csv")
    assert (sorted(os.listdir(folder)), (folder / "a.csv").read_text()) == (["a.csv", "data", "root"], "old")


@pytest.mark.skipif(not shutil.which("openssl") and "CI" not in os.environ, reason="needs openssl")
def test_wss_needs_a_trusted_certificate(tmp_path, own_hub):
    cert, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    names = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"]
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-out", cert, "-keyout", key, *names]
    subprocess.run(request, check=True, capture_output=True)
    with serving("--tls-cert", cert, "--tls-key", key) as hub:
        with pytest.raises(stratahub.HubError, match="^The certificate of the hub .* is not trusted.*SSL_CERT_FILE"):
            stratahub.connect(hub.url)
        code = "from stratahub import grains; print(grains.convert_units(phi=[1])[0], grains.convert_units(0)[0])"
        assert run_python(code, STRATAHUB_URL=hub.url, SSL_CERT_FILE=str(cert)) == "500.0 1000.0"


def test_a_full_hub_is_said_to_be_full(own_hub):
    with serving("--max-connections", "1") as hub:
        stratahub.connect(hub.url)
        with pytest.raises(stratahub.HubError, match="^The hub at .* is full.*--max-connections"):
            stratahub.connect(hub.url)
        assert stratahub.grains.convert_units(phi=[1])[0] == 500


def test_a_web_server_is_not_taken_for_a_silent_hub():
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        with pytest.raises(stratahub.HubError, match="answered HTTP 501, as no hub does"):
            stratahub.connect(f"ws://127.0.0.1:{server.server_port}")
