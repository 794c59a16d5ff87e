"""Runs docker/nginx.conf before two instances, kills one under load, and expects every request to be answered."""
import time
from concurrent.futures import ThreadPoolExecutor

import requests
from harness import OORT_A, RESULT, ROOT, expect, expect_whole_service, free_port, http, scratch, service, serving, url

LOAD_SECONDS = 12
proxy, first, second = free_port(), free_port(), free_port()


def on_loopback(config, folder):
    """Only the addresses and the scratch folders change."""
    [replicas] = [line for line in config.splitlines() if "server commonmean:8080" in line]
    temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
    return (config.replace(replicas, "\n".join(replicas.replace("commonmean:8080", f"127.0.0.1:{port}") for port in (first, second)))
            .replace("listen 8080", f"listen 127.0.0.1:{proxy}").replace("http {", "http {" + temporary))


def send_until(deadline):
    with requests.Session() as session:
        session.trust_env = False
        answers = []
        while time.monotonic() < deadline:
            answers.append(RESULT in session.post(url(proxy, "/v1/common-mean"), json=OORT_A, timeout=30).text)
        return answers


def served(log):
    return log.read_text().count("POST /v1/common-mean 200")


with scratch() as folder:
    (folder / "nginx.conf").write_text(on_loopback((ROOT / "docker/nginx.conf").read_text(), folder))
    nginx = ["/usr/sbin/nginx", "-c", folder / "nginx.conf", "-e", folder / "error.log", "-g", f"daemon off; pid {folder}/nginx.pid;"]
    log = folder / "victim.log"
    with service(first, stdout=log.open("w")) as victim, service(second) as survivor, serving(nginx, proxy), ThreadPoolExecutor(16) as clients:
        expect_whole_service(proxy)
        deadline = time.monotonic() + LOAD_SECONDS
        loads = [clients.submit(send_until, deadline) for _ in range(16)]
        while served(log) < 100 and time.monotonic() < deadline:
            time.sleep(0.05)
        victim.kill()
        expect(time.monotonic() < deadline, "the first instance got too little of the load to be killed under it")

        answers = [answer for load in loads for answer in load.result()]
        expect(all(answers), f"{answers.count(False)} of {len(answers)} requests were lost")
        expect("upstream" in (folder / "error.log").read_text(), "nginx never met the dead instance")

        survivor.kill()
        survivor.wait()
        refusal = http.post(url(proxy, "/v1/common-mean"), json=OORT_A)
        expect(refusal.status_code == 503 and refusal.headers["Content-Type"] == "application/problem+json", f"with no instance: {refusal.text}")

print(f"All {len(answers)} requests were answered while an instance was killed.")
