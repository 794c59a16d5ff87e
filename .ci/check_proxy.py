"""Runs docker/nginx.conf before two instances, kills one under load, and expects every request to be answered."""
import os
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import requests
from harness import OORT_A, RESULT, ROOT, expect, expect_whole_service, http, running, scratch, service, url

ROUTE = "/v1/common-mean?unit=private-unit"

# nginx takes over this socket, so no other program can take its port first.
listener = socket.create_server(("127.0.0.1", 0))
proxy = listener.getsockname()[1]
enough = Event()


def on_loopback(config, folder, ports):
    """Only the addresses and the folders change."""
    [replicas] = [line for line in config.splitlines() if "server commonmean:8080" in line]
    kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    servers = "\n".join(replicas.replace("commonmean:8080", f"127.0.0.1:{port}") for port in ports)
    config = config.replace(replicas, servers).replace("listen 8080", f"listen 127.0.0.1:{proxy}")
    return config.replace("http {", "http {" + temporary).replace("/var/log/nginx", str(folder))


def nginx(folder, ports):
    (folder / "nginx.conf").write_text(on_loopback((ROOT / "docker/nginx.conf").read_text(), folder, ports))
    command = ["/usr/sbin/nginx", "-c", folder / "nginx.conf", "-e", folder / "error.log",
               "-g", f"daemon off; pid {folder}/nginx.pid;"]
    listener.setblocking(False)
    return running(command, env={**os.environ, "NGINX": f"{listener.fileno()};"}, pass_fds=[listener.fileno()])


def send_until_enough():
    with requests.Session() as session:
        session.trust_env = False
        answers = []
        while not enough.is_set():
            answers.append(RESULT in session.post(url(proxy, ROUTE), json=OORT_A, timeout=30).text)
        return answers


def served(instance):
    return instance.log.read_text().count("POST /v1/common-mean 200")


def wait_for(instance, count):
    deadline = time.monotonic() + 60
    while served(instance) < count:
        expect(time.monotonic() < deadline, "an instance got too little of the load")
        time.sleep(0.05)


def answers_while_one_is_killed(victim, survivor):
    with ThreadPoolExecutor(16) as clients:
        loads = [clients.submit(send_until_enough) for _ in range(16)]
        try:
            wait_for(victim, 100)
            victim.kill()
            wait_for(survivor, served(survivor) + 500)
        finally:
            enough.set()
        return [answer for load in loads for answer in load.result()]


with scratch() as folder, service() as victim, service() as survivor, nginx(folder, [victim.port, survivor.port]):
    expect_whole_service(proxy)
    batch = http.post(url(proxy, "/v1/common-mean/batch"), json=[OORT_A] * 10)
    expect(batch.headers.get("Content-Encoding") == "gzip" and len(batch.json()) == 10, "a batch is not compressed")

    answers = answers_while_one_is_killed(victim, survivor)
    expect(all(answers), f"{answers.count(False)} of {len(answers)} requests were lost")

    survivor.kill()
    survivor.wait()
    refusal = http.post(url(proxy, ROUTE), json=OORT_A)
    is_problem = refusal.headers["Content-Type"] == "application/problem+json"
    expect(refusal.status_code == 503 and is_problem, f"with no instance: {refusal.text}")

    logs = (folder / "access.log").read_text() + (folder / "error.log").read_text()
    expect("/v1/common-mean 200 upstream" in logs, "nginx never met the dead instance")
    expect("private-unit" not in logs, "nginx logged a query")

print(f"All {len(answers)} requests were answered while an instance was killed.")
