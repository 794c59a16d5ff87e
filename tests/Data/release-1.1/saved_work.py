"""Uses the page in Chromium, and keeps the file and the link that it gives, with the results that it shows."""
import contextlib
import json
import os
import re
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

PASTED = "lab\tvalue\tstat\tsyst\nA\t10.0\t0.3\t0.4\nB\t10.9\t0.2\t0.5\nC\t15.0\t0.3\t0.4\nD\t10.3\t0.4\t0.1"
FILE = "lab;mass (g);U (k=2)\nA;15,0;1,6\nB;14,4;2,4\nC;11,3;2,2\nD;14,8;1,6\n"
GROUPS = "measurand,lab,x,u\nPb,A,10,1\nPb,B,11,2\nPb,C,14,1\nCd,A,2.0,0.1\nCd,B,2.2,0.1\nCd,C,2.1,0.2\nCd,D,9,0.1"
CHANGE = """const input = document.querySelector(arguments[0]);
    input[input.type === 'checkbox' ? 'checked' : 'value'] = arguments[1];
    for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, {bubbles: true}));"""
STEPS = {
    "pasted": [
        ("#text", PASTED), ("#include-2", False), ("#correlation-1", "0.5"), ("#naming [name=name]", "Mass"),
        ("#headline", "classical"), ("#expand", True), ("#equivalence", None)],
    "from a file": [("#file", FILE), ("#include-2", False), ("#options [name=sharedUncertainty]", "0.5")],
    "with groups": [
        ("#text", GROUPS), ("#group", "1"), ("#include-3", False), ("#options [name=sharedUncertainty]", "0.1"),
        ("#proficiency [name=sigma]", "0.2"), ("#figure-options [name=min]", "1"), ("#proficiency", None)],
}


class Browser:
    """The few commands of W3C WebDriver that are needed."""

    def __init__(self, address, downloads):
        self.address = address
        flags = ["--headless", "--disable-background-networking", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        options = {"args": flags, "prefs": {"download.default_directory": downloads}}
        session = self.send("/session", {"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}})
        self.address += f"/session/{session['sessionId']}"

    def send(self, path, body=None, method="POST"):
        request = urllib.request.Request(self.address + path, body and json.dumps(body).encode(), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
            return json.load(response)["value"]

    def run(self, script, *arguments):
        return self.send("/execute/sync", {"script": script, "args": arguments})

    def act(self, script, *arguments):
        self.run(script, *arguments)
        time.sleep(2)

    def text(self, selector):
        script = "const one = document.querySelector(arguments[0]); return one.value ?? one.textContent"
        return self.run(script, selector)


@contextlib.contextmanager
def browser(downloads):
    with subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            port = next(filter(None, (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)))[1]
            opened = Browser(f"http://127.0.0.1:{port}", downloads)
            yield opened
            opened.send("", method="DELETE")
        finally:
            driver.terminate()


def take(page, selector, value, folder):
    if selector == "#file":
        Path(folder, "masses.csv").write_text(value, "utf-8")
        [element] = page.send("/element", {"using": "css selector", "value": selector}).values()
        page.send(f"/element/{element}/value", {"text": f"{folder}/masses.csv"})
        time.sleep(2)
    elif value is None:
        page.act("document.querySelector(arguments[0]).open = true", selector)
    else:
        page.act(CHANGE, selector, value)


def results_by_group(page):
    names = page.run("return [...document.querySelectorAll('#group option')].map(one => one.textContent)")
    results = {}
    for index, name in enumerate(names if len(names) > 1 else []):
        page.act(CHANGE, "#group", str(index))
        results[name] = page.text("#headline-result")
    return results


def record_one(address, name, steps):
    with tempfile.TemporaryDirectory() as folder, browser(folder) as page:
        page.send("/url", {"url": address})
        time.sleep(5)
        for selector, value in steps:
            take(page, selector, value, folder)
        for button in ("#save-work", "#copy-link"):
            page.act("document.querySelector(arguments[0]).click()", button)
        return {
            "name": name, "file": Path(folder, "common-mean-work.json").read_text("utf-8"),
            "link": page.text("#curl").removeprefix(address), "title": page.text("#set-name"),
            "result": page.text("#headline-result"), "groups": results_by_group(page),
        }


def record(address):
    return [record_one(address, name, steps) for name, steps in STEPS.items()]
