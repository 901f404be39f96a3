import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import featreview._database.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("corpora", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="GlossedUpload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("data", models.BinaryField()),
                ("english_trees", models.BinaryField(default=b"")),
                ("alignments", models.BinaryField(default=b"")),
                ("choices", featreview._database.fields.JSONText(default=dict)),
                ("preview", featreview._database.fields.JSONText(default=dict)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Collection",
            fields=[
                (
                    "corpus",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="corpora.corpus",
                    ),
                ),
                ("method", models.CharField(default="refined", max_length=10)),
                ("model", models.TextField(blank=True)),
                ("convention", models.CharField(default="ud", max_length=20)),
                ("keeps_trees", models.BooleanField(default=False)),
                ("stored_knowledge", featreview._database.fields.JSONText(default=dict)),
                ("is_imported", models.BooleanField(default=False)),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="jobs.job"
                    ),
                ),
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, to="treebanks.glossedupload"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="StoredExample",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("flag", models.TextField(blank=True)),
                ("stored", featreview._database.fields.JSONText()),
                ("conllu", models.TextField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("untouched", "Untouched"),
                            ("corrected", "Corrected"),
                            ("checked", "Checked"),
                            ("disputed", "Disputed"),
                            ("adjudicated", "Adjudicated"),
                        ],
                        default="untouched",
                        max_length=12,
                    ),
                ),
                (
                    "collection",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="treebanks.collection",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Correction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("stored_edits", featreview._database.fields.JSONText(default=dict)),
                ("checked_conllu", models.TextField(blank=True)),
                ("is_ruling", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "previous",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="treebanks.correction",
                    ),
                ),
                (
                    "example",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="corrections",
                        to="treebanks.storedexample",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="storedexample",
            constraint=models.UniqueConstraint(
                models.F("collection"), models.F("number"), name="one_example_a_number"
            ),
        ),
    ]
