import os
import secrets
from pathlib import Path
from typing import Any

from django.http.request import split_domain_port

from featreview._site import data_folder, environment

DATA_FOLDER = data_folder.locate()
_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the templates and static files inside the package; a checkout has them beside it.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DEBUG = False
#: For this process only. One that serves pages takes the stored key instead.
SECRET_KEY = secrets.token_urlsafe(48)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
#: The address of a team server's reverse proxy.
PUBLIC_ORIGIN = environment.origin(os.environ.get("FEATREVIEW_URL", ""))
if PUBLIC_ORIGIN:
    ALLOWED_HOSTS.append(split_domain_port(PUBLIC_ORIGIN.partition("://")[2])[0])
    CSRF_TRUSTED_ORIGINS = [PUBLIC_ORIGIN]
if PUBLIC_ORIGIN.startswith("https:"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_HSTS_SECONDS = 180 * 24 * 60 * 60
#: What `featreview serve` listens on. Invitation links follow it.
SERVED_HOST = "127.0.0.1"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "featreview._site",
    "featreview._jobs",
    "featreview._accounts",
    "featreview._corpora",
    "featreview._detection",
    "featreview._elicitation",
    "featreview._review",
    "featreview._reports",
    "featreview._treebanks",
    "featreview._language_models",
    "featreview._grammars",
    "featreview._archives",
    "featreview._api",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "featreview._site.middleware.FaultMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "featreview._accounts.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "featreview._corpora.refusals.RefusalMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # An invitation's QR code is never stored.
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}
ROOT_URLCONF = "featreview._site.urls"
CSRF_FAILURE_VIEW = "featreview._site.error_pages.csrf_failure"
WSGI_APPLICATION = "featreview._site.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.messages.context_processors.messages",
                "featreview._corpora.access.template_context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "featreview._site.templatetags.parts",
                "featreview._corpora.templatetags.corpus_text",
            ],
        },
    }
]
FORM_RENDERER = "featreview._site.forms.Renderer"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
# Served from where they are installed, so that there is no collectstatic step.
WHITENOISE_USE_FINDERS = True

DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_FOLDER / "featreview.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # FULL, so that a verdict that was acknowledged also survives a power cut. The map,
            # which is only read from, takes a third off a search through a large corpus.
            "init_command": (
                f"PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA mmap_size={2**30}"
            ),
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
        },
    }
}
if url := os.environ.get("DATABASE_URL"):
    DATABASES["default"] = environment.postgresql(url)
#: Without it, the queue of jobs is a file in the data folder.
REDIS_URL = environment.redis(os.environ.get("REDIS_URL", ""))
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# The page for editing labels has fields for every feature and value.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
# Browsers share cookies among all ports of localhost, so Django's default names could clash.
SESSION_COOKIE_NAME = "featreview_session"
CSRF_COOKIE_NAME = "featreview_csrf"
LANGUAGE_COOKIE_NAME = "featreview_language"
SESSION_COOKIE_AGE = LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60

REST_FRAMEWORK = {"DEFAULT_SCHEMA_CLASS": "featreview._api._schema.OperationSchema"}
SPECTACULAR_SETTINGS = {
    "COMPONENT_SPLIT_REQUEST": True,
    "COMPONENT_SPLIT_PATCH": False,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": [],
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
}

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("es", "Español"), ("fr", "Français"), ("ar", "العربية")]
LOCALE_PATHS = [_PACKAGE / "locale"]
TIME_ZONE = "UTC"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "featreview._site.logs.Formatter",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        # A 404's warning would log whatever path a stranger makes up.
        "django": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
