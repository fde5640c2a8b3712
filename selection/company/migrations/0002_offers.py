import selection.company.models
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("company", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="company",
            name="address",
            field=models.TextField(blank=True, default="", max_length=500, verbose_name="Address"),
        ),
        migrations.AddField(
            model_name="company",
            name="currency",
            field=models.CharField(
                default="EUR",
                help_text="Of all prices. Changing it converts none, and leaves issued offers as they are.",
                max_length=3,
                validators=[selection.company.models.validate_currency],
                verbose_name="Currency",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="offer_terms_de",
            field=models.TextField(blank=True, default="", max_length=5000, verbose_name="Terms in German"),
        ),
        migrations.AddField(
            model_name="company",
            name="offer_terms_en",
            field=models.TextField(blank=True, default="", max_length=5000, verbose_name="Terms in English"),
        ),
    ]
