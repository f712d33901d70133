"""As much of an editor as it takes to time a language server: one request at a time, over standard input and output."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from recording import OracleError


class Client:
    def __init__(self, jpta: Path, root: Path, settings: dict[str, Any]) -> None:
        self._process = subprocess.Popen([jpta, "--lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._process.stdin and self._process.stdout
        self._to, self._from = self._process.stdin, self._process.stdout
        self._last_id = 0
        capabilities = {"textDocument": {"hover": {"contentFormat": ["markdown"]}},
                        "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
        self.request("initialize", {"processId": None, "rootUri": root.as_uri(), "capabilities": capabilities,
                                    "initializationOptions": settings})
        self.notify("initialized", {})

    def close(self) -> None:
        self._process.kill()
        self._process.wait()

    def notify(self, method: str, parameters: Any) -> None:
        self._send({"method": method, "params": parameters})

    def request(self, method: str, parameters: Any) -> Any:
        self._last_id += 1
        self._send({"id": self._last_id, "method": method, "params": parameters})
        while "method" in (message := self._receive()):
            if "id" in message:
                self._send({"id": message["id"], "result": None})
        if "error" in message:
            raise OracleError(f"{method} failed: {message['error']['message']}")
        return message["result"]

    def open(self, file: Path, text: str) -> None:
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": file.as_uri(), "languageId": "java", "version": 1, "text": text}})

    def hover(self, file: Path, line: int, character: int) -> str:
        """The hover's text; empty if there is none."""
        result = self.request("textDocument/hover", {"textDocument": {"uri": file.as_uri()},
                                                     "position": {"line": line, "character": character}})
        return str(result["contents"]["value"]) if result else ""

    def resident_kilobytes(self) -> int:
        found = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self._process.pid}/status").read_text())
        if not found:
            raise OracleError("the server has ended")
        return int(found[1])

    def _send(self, message: dict[str, Any]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._to.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._to.flush()

    def _receive(self) -> dict[str, Any]:
        length = None
        while header := self._from.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.partition(b":")[2])
        if length is None:
            raise OracleError("the server has ended")
        message: dict[str, Any] = json.loads(self._from.read(length))
        return message
