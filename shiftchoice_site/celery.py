import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "shiftchoice_site.settings")

app = Celery("shiftchoice")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()  # the current app is kept per thread, and pages are served from many
