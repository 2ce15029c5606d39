"""A whole class on one server. Change the three lines below, and run: jupyterhub -f jupyterhub_config.py"""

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
