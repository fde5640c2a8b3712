import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("sales", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="customer",
            name="address",
            field=models.TextField(blank=True, default=""),
        ),
        migrations.AddField(
            model_name="customer",
            name="language",
            field=models.CharField(
                blank=True, default="", help_text="Of its offers, if known.", max_length=8
            ),
        ),
        migrations.AddField(
            model_name="enquiry",
            name="mail_unanswered",
            field=models.BooleanField(default=False, help_text="The server fell silent over it."),
        ),
        migrations.AddField(
            model_name="enquiry",
            name="mailing_since",
            field=models.DateTimeField(help_text="Empty unless a mail may have gone out.", null=True),
        ),
        migrations.AddField(
            model_name="enquiry",
            name="phone",
            field=models.CharField(blank=True, default="", max_length=40),
        ),
        migrations.AddField(
            model_name="enquiry",
            name="quantity",
            field=models.PositiveIntegerField(
                help_text="Empty if the form did not yet ask for it.", null=True
            ),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="article_number",
            field=models.CharField(blank=True, default="", max_length=200),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="first_id",
            field=models.PositiveBigIntegerField(
                help_text="Of revision 1; empty in that one itself.", null=True
            ),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="lead_time",
            field=models.CharField(blank=True, default="", max_length=200),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="net_price",
            field=models.DecimalField(decimal_places=2, help_text="Each.", max_digits=12, null=True),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="place",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="quantity",
            field=models.PositiveIntegerField(default=1),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="row_key",
            field=models.CharField(
                blank=True, default="", help_text="The list's row, if any.", max_length=80
            ),
        ),
        migrations.AddField(
            model_name="savedselection",
            name="row_query",
            field=models.TextField(blank=True, default="", help_text="That row's inputs, as last filed."),
        ),
        migrations.CreateModel(
            name="Offer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("content_json", models.TextField(help_text="An `OfferContent`.")),
                ("digest", models.CharField(help_text="Of the content.", max_length=64)),
                ("language", models.CharField(max_length=8)),
                ("total", models.TextField(blank=True, help_text="As printed.")),
                ("author", models.TextField()),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="offers", to="sales.project"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "default_permissions": (),
            },
        ),
    ]
