"""The processes of docker-compose.yml, started by its own commands but with no container."""

import json
import shlex
import sys
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.request import urlopen

import yaml

from tests.processes import ROOT, free_port, wait_for

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
LONGEST_PAGE_SECONDS = 20  # only a page that hangs comes near this


def installed(command):
    return [str(Path(sys.executable).with_name(command[0])), *command[1:]]


def health(url):
    """Each part's state, or None while nothing answers."""
    try:
        with urlopen(f"{url}/health/", timeout=LONGEST_PAGE_SECONDS) as reply:
            states, status = json.load(reply), reply.status
    except HTTPError as reply:
        states, status = json.load(reply), reply.code
    except URLError:
        return None
    assert status == (200 if all(states.values()) else 503)
    return states


class Production:
    def __init__(self, lab, environment, redis):
        self.lab, self.redis, self.address = lab, redis, f"127.0.0.1:{free_port()}"
        self.url = f"http://{self.address}"
        self.environment = environment | {"SITE_URL": self.url}

    def start(self, service, *more):
        command = SERVICES[service]["command"].replace("0.0.0.0:8000", self.address)
        return self.lab.start([*installed(shlex.split(command)), *more], env=self.environment, cwd=ROOT)

    def web(self):
        process = self.start("web")
        wait_for(lambda: health(self.url), "the web server")
        return process

    def is_healthy(self, service):
        _, *check = SERVICES[service]["healthcheck"]["test"]
        check = [word.replace("127.0.0.1:8000", self.address) for word in check]
        return self.lab.run(installed(check), self.environment).returncode == 0
