"""An uploaded logo is decoded and written anew, so that nothing but its pixels is ever served."""

import io

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from couplingsite.limits import LOGO_BYTES, LOGO_PIXELS, MEGABYTE

FORMATS = ("PNG", "JPEG", "WEBP", "GIF")
STORED_SIZE = (900, 300)  # over 400 dpi in the report's letterhead


def _too_many_pixels() -> ValidationError:
    return ValidationError(
        _("The image has more than %(limit)s million pixels. Scale it down."),
        params={"limit": LOGO_PIXELS // 10**6},
    )


def _decode(upload: UploadedFile) -> Image.Image:
    try:
        with Image.open(upload, formats=FORMATS) as image:
            if image.width * image.height > LOGO_PIXELS:
                raise _too_many_pixels()
            upright = ImageOps.exif_transpose(image)
            if upright.mode == "I;16":  # converting would clip 16-bit greys to white
                upright = upright.point(lambda grey: grey / 256)
            return upright.convert("RGBA")
    except Image.DecompressionBombError as error:
        raise _too_many_pixels() from error
    except (OSError, ValueError, SyntaxError) as error:  # Pillow reports a broken PNG as a SyntaxError
        raise ValidationError(_("The file is damaged, or is not a PNG, JPEG, WebP or GIF image.")) from error


def logo_as_png(upload: UploadedFile) -> bytes:
    if (upload.size or 0) > LOGO_BYTES:
        raise ValidationError(
            _("The logo is larger than %(limit)s MB."), params={"limit": LOGO_BYTES // MEGABYTE}
        )
    image = _decode(upload)
    image.thumbnail(STORED_SIZE)
    image.info.clear()
    png = io.BytesIO()
    image.save(png, "PNG", optimize=True)
    return png.getvalue()
