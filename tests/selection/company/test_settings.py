import io

import pytest
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template import RequestContext, Template
from django.urls import reverse
from PIL import Image

from catalogue.apps import MAINTAINERS
from couplingsite.limits import LOGO_BYTES
from selection.company.models import Company

FORM = "/admin/company/company/1/change/"


def picture(size=(120, 40), kind="PNG", mode="RGB", colour="red", **options):
    file = io.BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()


@pytest.fixture
def submit(admin_client):
    def post(logo=None, **fields):
        upload = {} if logo is None else {"new_logo": SimpleUploadedFile("logo.png", logo)}
        return admin_client.post(
            FORM, {"name": "Example Drives", "accent_colour": "#aa0000", **fields, **upload}
        )

    return post


def stored_logo():
    return Image.open(io.BytesIO(Company.current().logo))


def test_the_admin_s_list_leads_to_the_one_form(admin_client):
    response = admin_client.get("/admin/company/company/", follow=True)
    assert response.redirect_chain == [(FORM, 302)]
    assert "Accent colour" in response.text


def test_a_maintainer_cannot_change_the_company(client, django_user_model):
    user = django_user_model.objects.create(username="maintainer", is_staff=True)
    user.groups.add(Group.objects.get(name=MAINTAINERS))
    client.force_login(user)
    assert client.post(FORM, {"name": "Taken over", "accent_colour": "#aa0000"}).status_code == 403
    assert not Company.objects.exists()


def test_name_logo_and_colour_reach_the_public_pages(submit, client):
    submit(picture(), name="<b>Example</b> Drives")
    company, page = Company.current(), client.get(reverse("login")).text
    assert ">&lt;b&gt;Example&lt;/b&gt; Drives</span>" in page
    assert company.logo_url in page
    assert company.stylesheet_url in page
    assert "--accent: #aa0000" in client.get(company.stylesheet_url).text
    assert Image.open(io.BytesIO(client.get(company.logo_url).content)).size == (120, 40)


def test_the_logo_stays_until_it_is_replaced_or_removed(submit, client):
    submit(picture())
    first = Company.current().logo_url
    submit(name="Renamed")
    assert (Company.current().logo_url, stored_logo().size) == (first, (120, 40))
    submit(picture(colour="blue"))
    assert Company.current().logo_url != first
    assert client.get(first).status_code == 404
    submit(remove_logo="on")
    assert Company.current().logo_url == ""


@pytest.mark.parametrize(
    ("kind", "mode"), [("JPEG", "CMYK"), ("JPEG", "L"), ("WEBP", "RGBA"), ("GIF", "P"), ("PNG", "LA")]
)
def test_usual_images_are_scaled_down_and_stored_as_png(submit, kind, mode):
    submit(picture((2000, 500), kind, mode))
    assert (stored_logo().format, stored_logo().size) == ("PNG", (900, 225))


def test_sixteen_bit_greys_keep_their_shade(submit):
    submit(picture(mode="I;16", colour=0x4000))
    assert stored_logo().getpixel((0, 0)) == (0x40, 0x40, 0x40, 255)


def test_only_the_pixels_of_an_upload_are_kept(submit):
    submit(picture() + b"<script>alert(1)</script>")
    assert stored_logo().size == (120, 40)
    assert b"script" not in bytes(Company.current().logo)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(b'<svg xmlns="http://www.w3.org/2000/svg"/>', "is not a PNG", id="svg"),
        pytest.param(picture()[:60], "damaged", id="cut off"),
        pytest.param(b"", "empty", id="empty"),
        pytest.param(picture() + bytes(LOGO_BYTES), "larger than 1 MB", id="many bytes"),
        pytest.param(picture((4000, 4000), mode="1", colour=0), "million pixels", id="many pixels"),
    ],
)
def test_an_unusable_logo_is_refused_with_its_cause(submit, content, cause):
    assert cause in submit(content).context["adminform"].form.errors["new_logo"][0]
    assert not Company.objects.exists()


def test_nothing_but_a_colour_reaches_the_style_sheet(submit, client):
    assert "accent_colour" in submit(accent_colour="red;}a{").context["adminform"].form.errors
    assert client.get("/company/accent-red.css").status_code == 404


def test_legal_texts_follow_the_language_fall_back_and_stay_text(submit, client):
    assert client.get("/imprint/").status_code == 404
    submit(imprint_en="Run by <i>us</i>", imprint_de="Betrieben von uns", privacy_de="Nur auf Deutsch")
    assert "Run by &lt;i&gt;us&lt;/i&gt;" in client.get("/imprint/").text
    assert "Betrieben von uns" in client.get("/imprint/", headers={"Accept-Language": "de"}).text
    assert "Nur auf Deutsch" in client.get("/privacy/", headers={"Accept-Language": "en"}).text


def test_the_company_costs_one_query_and_none_unless_it_is_shown(db, rf, django_assert_num_queries):
    with django_assert_num_queries(0):
        Template("a fragment").render(RequestContext(rf.get("/")))
    with django_assert_num_queries(1):
        Template("{{ company.name }}{{ company.logo_url }}{{ company.has_privacy }}").render(
            RequestContext(rf.get("/"))
        )
