from logging import LogRecord


def point_to_site_url(record: LogRecord) -> bool:
    """Django's advice on a wrong Host header is to edit ALLOWED_HOSTS, which here follows from SITE_URL."""
    what = record.getMessage().partition(" You may need")[0]
    record.msg, record.args, record.exc_info = f"{what} The portal answers at SITE_URL.", (), None
    return True
