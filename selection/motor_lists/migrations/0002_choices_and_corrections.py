from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("motor_lists", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="RememberedChoices",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("fingerprint", models.CharField(max_length=64, unique=True)),
                ("columns", models.JSONField(default=dict)),
                ("values", models.JSONField(default=dict)),
                ("confirmed_columns", models.JSONField(default=list)),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.AddField(
            model_name="motorlist",
            name="confirmed_columns",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="corrections",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="counts_set_aside",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="doubtful_columns",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="observations",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="motorlist",
            name="value_choices",
            field=models.JSONField(default=dict),
        ),
    ]
