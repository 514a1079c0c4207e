"""Settings, all taken from the environment. docs/operations.md lists the variables."""

from ipaddress import ip_network
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
from django.core.exceptions import ImproperlyConfigured

from regulator.core.serving.memory import limit_reservations
from regulator.environment import data_folder, database, env, secret_key, whole_number

limit_reservations()
django_stubs_ext.monkeypatch()

BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_folder(base=BASE_DIR)
DEBUG = env.bool("MIZAN_DEBUG", default=False)
DEMO = env.bool("MIZAN_DEMO", default=False)
SOLE_JURISDICTION = env.str("MIZAN_JURISDICTION", default="").strip().upper()

INSTALLED_APPS = [
    "regulator.core",
    "tariffs",
    "billing",
    "subsidies",
    "regulator.demo",
    "regulator.core.apps.StaffSiteConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "import_export",
    "rest_framework",
]
MIDDLEWARE = [
    "regulator.core.serving.middleware.proxies.trust_proxies",
    "django.middleware.security.SecurityMiddleware",
    "regulator.core.serving.middleware.responses.CompressText",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "regulator.core.serving.logs.log_requests",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "regulator.core.serving.middleware.one_writer.KeepAThreadFree",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "regulator.core.serving.middleware.responses.Language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "regulator.core.serving.middleware.limits.Limits",
    "regulator.core.identity.second_step.require_second_step",
    "regulator.core.identity.role_changes.remember_request",
]
ROOT_URLCONF = "regulator.urls"
WSGI_APPLICATION = "regulator.wsgi.application"
# Of each process. `serve` sets it.
WEB_THREADS = whole_number("MIZAN_WEB_THREADS", default=0)
WARM_UP = ["tariffs.conditions.rulebooks.current"]

# Storage

DATABASES = {"default": database(folder=DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
MEDIA_ROOT = DATA_DIR / "uploads"
PROOF_DIR = Path(env.str("MIZAN_PROOF_DIR", default="") or DATA_DIR / "proof")
FILE_UPLOAD_PERMISSIONS = 0o600
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "regulator.core.display.presentation.VersionedStatic"},
}

# Security. An https address is what turns the production measures on.

PUBLIC_URL = env.str("MIZAN_URL", default="").rstrip("/")
_address = urlsplit(PUBLIC_URL)
if PUBLIC_URL and (_address.scheme not in ("http", "https") or _address.path):
    raise ImproperlyConfigured("MIZAN_URL must be an address such as https://tariffs.example.org.")
_is_https = _address.scheme == "https"

SECRET_KEY = secret_key(folder=DATA_DIR)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *env.list("MIZAN_ALLOWED_HOSTS", default=[])]
ALLOWED_HOSTS += [_address.hostname] if _address.hostname else []
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
_proxies = env.list("MIZAN_TRUSTED_PROXIES", default=["127.0.0.1", "::1"] if _is_https else [])
TRUSTED_PROXIES = [ip_network(network.strip()) for network in _proxies]
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _is_https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _is_https
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if _is_https else 0
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

AUTH_USER_MODEL = "core.User"
# By its old name, which every open session holds.
AUTHENTICATION_BACKENDS = ["regulator.core.backends.StaffBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator", "OPTIONS": options}
    for name, options in [
        ("MinimumLength", {"min_length": 12}),
        ("UserAttributeSimilarity", {}),
        ("CommonPassword", {}),
        ("NumericPassword", {}),
    ]
]
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
LOGOUT_REDIRECT_URL = "admin:login"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60
SESSION_ENGINE = "regulator.core.identity.sessions"
SESSION_COOKIE_AGE = 12 * 60 * 60
REQUIRE_TOTP = env.bool("MIZAN_REQUIRE_TOTP", default=_is_https)
OTP_TOTP_ISSUER = _address.hostname or "Mizan"

REQUESTS_PER_MINUTE = whole_number("MIZAN_REQUESTS_PER_MINUTE", default=10_000)
CODES_PER_ADDRESS = whole_number("MIZAN_CODES_PER_ADDRESS", default=1_000)
DATA_UPLOAD_MAX_MEMORY_SIZE = 8 * 1024 * 1024
# A version with all its charges and blocks is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "regulator.core.display.presentation.demo",
                "regulator.core.display.offices.for_pages",
            ],
            "builtins": ["regulator.core.templatetags.display"],
        },
    },
]
FORM_RENDERER = "regulator.core.display.presentation.FormRenderer"
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0 if DEBUG else 30 * 24 * 60 * 60

LANGUAGE_CODE = env.str("MIZAN_LANGUAGE", default="en")
LANGUAGES = [("ar", "العربية"), ("en", "English"), ("fr", "Français")]
DIALECTS_DIR = DATA_DIR / "dialects"
# Named here so that our wording also comes before Django's own.
LOCALE_PATHS = [DIALECTS_DIR, BASE_DIR / "regulator" / "core" / "locale"]
FORMAT_MODULE_PATH = "regulator.core.conventions"
TIME_ZONE = env.str("MIZAN_TIME_ZONE", default="UTC")

# The API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "regulator.core.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["regulator.core.api.exact_json.Parser"],
    "DEFAULT_RENDERER_CLASSES": ["regulator.core.api.exact_json.Renderer"],
    "DEFAULT_PAGINATION_CLASS": "regulator.core.api.paging.CursorPagination",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "regulator.core.api.errors.handle",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
    # Leaves ?format= to the views that make files.
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Mizan",
    "DESCRIPTION": "Tariffs, quotes, accounts and bills. Amounts and quantities are exact text.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enums",
        "regulator.core.api.errors.describe",
    ],
}

# Background work

CELERY_BROKER_URL = env.str("MIZAN_BROKER_URL", default="")
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "socket_connect_timeout": 2,
    "socket_timeout": 10,
    "socket_keepalive": True,
}
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
_has_one_writer = "sqlite" in DATABASES["default"]["ENGINE"]
JOB_LANES = whole_number("MIZAN_JOB_LANES", default=1 if _has_one_writer else 2, least=1)
JOBS_INLINE = False

# Messages to applicants

vars().update(env.email_url("MIZAN_EMAIL_URL", default="smtp://localhost:25"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str(
    "MIZAN_EMAIL_FROM", default=f"mizan@{_address.hostname or 'localhost'}"
)
AUDITOR_EMAILS = [each.strip() for each in env.list("MIZAN_AUDITOR_EMAILS", default=[])]
SMS_URL = env.str("MIZAN_SMS_URL", default="")
SMS_BODY = env.str("MIZAN_SMS_BODY", default="")
SMS_TOKEN = env.str("MIZAN_SMS_TOKEN", default="")
SMS_PROVIDER = env.str("MIZAN_SMS_PROVIDER", default="").strip().lower()
SMS_ACCOUNT = env.str("MIZAN_SMS_ACCOUNT", default="")
SMS_SENDER = env.str("MIZAN_SMS_SENDER", default="")
SMS_ACCEPTED = env.str("MIZAN_SMS_ACCEPTED", default="")

# Logs

_logs_requests = env.bool("MIZAN_LOG_REQUESTS", default=bool(PUBLIC_URL))
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": "regulator.core.serving.logs.JsonFormatter"}},
    "handlers": {"stderr": {"class": "regulator.core.serving.logs.Console", "formatter": "json"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "regulator": {"level": "INFO"},
        "regulator.requests": {"level": "INFO" if _logs_requests else "WARNING"},
    },
}
