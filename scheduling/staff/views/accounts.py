"""Ways in: the first administrator, invitations, signing in, and passwords."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import SetPasswordForm
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from scheduling.staff import accounts, invitations
from scheduling.staff.access import SignedInRequest
from scheduling.staff.forms.accounts import ResetForm, SetupForm, SignInForm
from scheduling.staff.models import User
from scheduling.web import form_page, form_view, posted, refusals_on

BACKEND = "django.contrib.auth.backends.ModelBackend"

sign_in = form_view(
    auth_views.LoginView.as_view(template_name="accounts/sign_in.html", form_class=SignInForm)
)


@login_not_required
@form_view
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not accounts.is_setup_token(token):
        raise Http404
    form = SetupForm(User(), posted(request))
    if form.is_valid():
        data = form.cleaned_data
        user = accounts.create_administrator(
            name=data["name"], email=data["email"], password=data["new_password1"]
        )
        login(request, user, BACKEND)
        return redirect("unit-new")
    intro = _("This account creates units and names their managers.")
    return form_page(request, form, _("Create the first administrator"), _("Create account"), intro=intro)


@login_not_required
@form_view
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    found = invitations.find(token)
    if found is None:
        return render(request, "accounts/dead_link.html", status=404)
    form = SetPasswordForm(found.user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            login(request, invitations.accept(found, form.cleaned_data["new_password1"]), BACKEND)
            return redirect("home")
    intro = _("Choose a password. You will sign in as %(email)s.") % {"email": found.user.email}
    return form_page(request, form, _("Welcome to ShiftChoice"), _("Set password"), intro=intro)


@login_not_required
@form_view
def reset(request: HttpRequest) -> HttpResponse:
    form = ResetForm(posted(request))
    if form.is_valid():
        accounts.request_password_reset(form.cleaned_data["email"])
        messages.success(
            request, _("If that address has an account, a link is on its way. It lasts two hours.")
        )
        return redirect("sign-in")
    return form_page(request, form, _("Reset your password"), _("Send me a link"), back=reverse("sign-in"))


class ResetConfirm(auth_views.PasswordResetConfirmView):
    template_name = "form_page.html"
    title = gettext_lazy("Choose a new password")
    extra_context = {"submit": gettext_lazy("Set password")}

    def form_valid(self, form: Any) -> HttpResponse:
        accounts.reset_password(form.user, form.cleaned_data["new_password1"])
        messages.success(self.request, _("Your password is set. Sign in with it."))
        return redirect("sign-in")

    def render_to_response(self, context: dict[str, Any], **options: Any) -> HttpResponse:
        if not context["validlink"]:
            return render(self.request, "accounts/dead_link.html", status=404)
        return super().render_to_response(context, **options)


class ChangePassword(SuccessMessageMixin[Any], auth_views.PasswordChangeView):
    template_name = "form_page.html"
    title = gettext_lazy("Change your password")
    extra_context = {"submit": gettext_lazy("Change password"), "back": reverse_lazy("account")}
    success_url = reverse_lazy("account")
    success_message = gettext_lazy("Your password is changed.")


@require_safe
def account(request: SignedInRequest) -> HttpResponse:
    return render(request, "accounts/account.html", {"feed": accounts.feed_link(request.user)})


@require_POST
def reset_feed(request: SignedInRequest) -> HttpResponse:
    accounts.reset_feed(request.user)
    messages.success(request, _("Your feed has a new link. The old one no longer works."))
    return redirect("account")
