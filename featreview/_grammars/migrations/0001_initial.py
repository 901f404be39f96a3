import django.db.models.deletion
from django.db import migrations, models

import featreview._database.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("corpora", "0001_initial"),
        ("jobs", "0001_initial"),
        ("treebanks", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="StoredGrammar",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_plain", models.BooleanField(default=False)),
                ("report", featreview._database.fields.JSONText(default=dict)),
                ("archive", models.BinaryField(default=b"")),
                (
                    "collection",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="treebanks.collection",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "lexicon",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="corpora.corpus",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Member",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("family", models.TextField()),
                ("is_template", models.BooleanField()),
                ("source", models.TextField()),
                ("english", models.TextField()),
                ("occurrences", models.FloatField()),
                (
                    "grammar",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="members",
                        to="grammars.storedgrammar",
                    ),
                ),
            ],
        ),
    ]
