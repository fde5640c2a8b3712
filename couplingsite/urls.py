from django.contrib import admin
from django.contrib.auth.views import LogoutView
from django.urls import include, path

from couplingsite.editing.unsent import send_again
from couplingsite.health import healthz
from couplingsite.ratelimit import rate_limited
from couplingsite.sign_in import ChangePasswordView, SignInView

# Checking a password is slow by design, and the lockout counts for one user name only.
limit_sign_ins = rate_limited("sign-in", methods=("POST",))

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("selection.urls")),
    path("", include("selection.api.urls")),
    path("", include("selection.company.urls")),
    path("", include("selection.sales.urls")),
    path("", include("selection.motor_lists.urls")),
    path("", include("catalogue.urls")),
    path("sign-in/", limit_sign_ins(SignInView.as_view()), name="login"),
    path("sign-out/", LogoutView.as_view(), name="logout"),
    path("password/", ChangePasswordView.as_view(), name="change_password"),
    path("unsent/<slug:nonce>/", send_again, name="unsent_form"),
    path("i18n/", include("django.conf.urls.i18n")),
    path("admin/login/", limit_sign_ins(admin.site.login), name="admin_login"),
    path("admin/", admin.site.urls),
]

handler400 = "couplingsite.errors.bad_request"
handler403 = "couplingsite.errors.forbidden"
handler404 = "couplingsite.errors.not_found"
handler500 = "couplingsite.errors.server_error"
