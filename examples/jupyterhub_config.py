"""A whole class on one server. Change the three lines below, and run: jupyterhub -f jupyterhub_config.py"""

import asyncio
import os
import sys

LANGUAGE = "uk"
COURSE = ""  # the full path of a course file that every student may read, or nothing for our whole workbook
STUDENTS = {"student1", "student2"}  # each needs an account on this machine, and signs in with its password

c = get_config()  # noqa: F821

c.Authenticator.allowed_users = STUDENTS
# This copies the workbook to the student's home if it is not there yet, and starts their server.
c.Spawner.cmd = [sys.executable, "-m", "soilmech", "lab", "--lang", LANGUAGE, *(["--course", COURSE] if COURSE else [])]
c.Spawner.args = [
    "--MappingKernelManager.cull_idle_timeout=3600",  # a page that was left open gives its memory back after an hour
    "--MappingKernelManager.cull_connected=True",
]
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}  # the students share the cores already

SECONDS_TO_START = 6  # of one core, for one server
queue = asyncio.Semaphore(os.cpu_count() or 1)


async def take_turns(spawner):
    """Start as many servers at a time as there are cores. A whole class at once would run into the Hub's time-out."""
    await queue.acquire()
    asyncio.get_running_loop().call_later(SECONDS_TO_START, queue.release)


c.Spawner.pre_spawn_hook = take_turns
