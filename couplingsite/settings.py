"""Django's settings. What an operator may change comes from the environment: see docs/operations.md."""

from datetime import timedelta
from pathlib import Path

from csp.constants import NONE, SELF
from django.http.request import split_domain_port

from couplingsite import environment, limits, logs
from couplingsite.translations import compile_translations

environment.refuse_misspelt_names()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
_installed = (PACKAGE_DIR / "templates").is_dir()
BASE_DIR = PACKAGE_DIR if _installed else PACKAGE_DIR.parent
DATA_DIR = environment.data_folder(Path("~/.local/share/couplingsite") if _installed else BASE_DIR / "data")

DEBUG = False
SECRET_KEY = environment.secret_key(DATA_DIR)
DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "couplingsite",
    "couplingsite.editing",
    "catalogue",
    "catalogue.exchange",
    "selection",
    "selection.company",
    "selection.sales",
    "selection.motor_lists",
    "catalogue.admin_site.CatalogueAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "template_partials",
    "simple_history",
    "ninja",
    "axes",
    "csp",
]
MIDDLEWARE = [
    "couplingsite.proxies.ForwardedHeadersMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "couplingsite.embedding.EmbeddingMiddleware",
    "couplingsite.guard.RequestGuardMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "couplingsite.redirects.HtmxRedirectMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "axes.middleware.AxesMiddleware",
    "couplingsite.editing.middleware.EditingMiddleware",
]
ROOT_URLCONF = "couplingsite.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["couplingsite.editing.tokens"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "selection.company.context.company",
            ],
        },
    },
]

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("de", "Deutsch")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = environment.time_zone()

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True

# The address: loopback alone, until COUPLINGSITE_URL names a public one.
_url = environment.public_url()
_https = _url is not None and _url.scheme == "https"
PUBLIC_URL = _url.geturl() if _url else ""
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *([split_domain_port(_url.netloc)[0]] if _url else [])]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if _url else []
TRUSTED_PROXIES = environment.proxies(required=_https)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")  # dropped unless a trusted proxy sent it
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_SSL_HOST = _url.netloc if _url else None
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https

EMBED_ORIGINS = environment.embed_origins()
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "script-src": [SELF],
        "style-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

CSRF_FAILURE_VIEW = "couplingsite.errors.csrf_failure"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By user and address together, so that a stranger cannot lock a colleague out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_HANDLER = "couplingsite.lockouts.LockoutHandler"
AXES_FAILURE_LIMIT = limits.SIGN_IN_FAILURES
AXES_COOLOFF_TIME = timedelta(minutes=limits.LOCKOUT_MINUTES)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_CLIENT_IP_CALLABLE = "couplingsite.proxies.client_address"
AXES_LOCKOUT_CALLABLE = "couplingsite.errors.locked_out"

RATE_LIMIT = environment.whole_number("COUPLINGSITE_RATE_LIMIT", limits.CALCULATIONS_PER_MINUTE, 0, 10**9)
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.JSON_BODY_BYTES
FILE_UPLOAD_MAX_MEMORY_SIZE = limits.UPLOAD_REQUEST_BYTES  # a temporary file would outlast a kill
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.FORM_FIELDS
DATA_UPLOAD_MAX_NUMBER_FILES = limits.FORM_FILES

EMAIL_HOST = environment.text("EMAIL_HOST")  # without one, no mail is sent
EMAIL_PORT = environment.whole_number("EMAIL_PORT", 25, 1, 65535)
EMAIL_HOST_USER = environment.mail_credential("EMAIL_HOST_USER")
EMAIL_HOST_PASSWORD = environment.mail_credential("EMAIL_HOST_PASSWORD")
EMAIL_USE_TLS = environment.switch("EMAIL_USE_TLS")
EMAIL_USE_SSL = environment.switch("EMAIL_USE_SSL")
EMAIL_TIMEOUT = 120  # mail goes out in the background, and a server may think long before it accepts
DEFAULT_FROM_EMAIL = environment.sender_address(f"couplingsite@{_url.hostname if _url else 'localhost'}")
if EMAIL_USE_TLS and EMAIL_USE_SSL:
    raise environment.SettingError("EMAIL_USE_TLS", "and EMAIL_USE_SSL cannot both be on.")

LOGGING = logs.LOGGING

if not _installed:  # a wheel has them compiled
    compile_translations()
