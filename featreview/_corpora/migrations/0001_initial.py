import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import featreview._corpora.models.long_text
import featreview._database.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Corpus",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("corpus", "Corpus"), ("treebank", "Treebank")],
                        default="corpus",
                        max_length=10,
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("language", models.CharField(blank=True, max_length=100)),
                ("language_code", models.CharField(blank=True, max_length=35)),
                ("letter_case", models.CharField(default="auto", max_length=10)),
                ("guidelines", models.TextField(blank=True)),
                ("special_letters", models.CharField(blank=True, max_length=500)),
                ("takes_translations", models.BooleanField(default=False)),
                ("stored_specification", featreview._database.fields.JSONText(default=dict)),
                ("specification_is_given", models.BooleanField(default=False)),
                ("version", models.PositiveIntegerField(default=0)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("deleted_at", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="StoredFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("summary", models.TextField()),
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
                    "corpus",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="events",
                        to="corpora.corpus",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("judge", "Judge"),
                            ("translator", "Translator"),
                            ("adjudicator", "Adjudicator"),
                            ("viewer", "Viewer"),
                            ("owner", "Owner"),
                        ],
                        max_length=12,
                    ),
                ),
                ("has_swapped", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("expires_at", models.DateTimeField(null=True)),
                ("revoked_at", models.DateTimeField(null=True)),
                (
                    "corpus",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="corpora.corpus",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("judge", "Judge"),
                            ("translator", "Translator"),
                            ("adjudicator", "Adjudicator"),
                            ("viewer", "Viewer"),
                            ("owner", "Owner"),
                        ],
                        max_length=12,
                    ),
                ),
                ("with_account", models.BooleanField(default=False)),
                ("token_hash", models.CharField(max_length=64, unique=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("expires_at", models.DateTimeField(null=True)),
                ("revoked_at", models.DateTimeField(null=True)),
                (
                    "corpus",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations",
                        to="corpora.corpus",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "membership",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="corpora.membership",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField(null=True)),
                ("summary", models.TextField()),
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
                    "corpus",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="revisions",
                        to="corpora.corpus",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Sentence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_current", models.BooleanField(default=True)),
                ("position", models.PositiveIntegerField()),
                ("name", featreview._corpora.models.long_text.LongText()),
                ("source", featreview._corpora.models.long_text.LongText(blank=True)),
                ("target", featreview._corpora.models.long_text.LongText(blank=True)),
                ("context", models.TextField(blank=True)),
                ("lexical_cluster", featreview._corpora.models.long_text.LongText()),
                ("features", models.TextField()),
                ("extra", featreview._database.fields.JSONText(default=list)),
                ("fingerprint", models.BigIntegerField()),
                ("search_text", models.TextField()),
                (
                    "need",
                    models.PositiveSmallIntegerField(
                        choices=[
                            (0, "Unplanned"),
                            (1, "Needed"),
                            (2, "Further"),
                            (3, "Later"),
                            (4, "Needless"),
                            (5, "Unsayable"),
                            (6, "Translated"),
                        ],
                        default=0,
                    ),
                ),
                ("turn", models.PositiveIntegerField(default=0)),
                (
                    "corpus",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="corpora.corpus",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="added",
                        to="corpora.revision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Flag",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("occasion", models.CharField(blank=True, max_length=32)),
                ("comment", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "judge",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "sentence",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="flags",
                        to="corpora.sentence",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_name", models.CharField(max_length=255)),
                ("specification_name", models.CharField(blank=True, max_length=255)),
                ("is_update", models.BooleanField(default=False)),
                ("only_adds", models.BooleanField(default=False)),
                ("choices", featreview._database.fields.JSONText(default=dict)),
                ("preview", featreview._database.fields.JSONText(default=dict)),
                ("is_confirmed", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "corpus",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="uploads",
                        to="corpora.corpus",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="corpora.storedfile",
                    ),
                ),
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
                        related_name="uploads",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "specification_file",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="corpora.storedfile",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="revision",
            name="upload",
            field=models.OneToOneField(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="revision",
                to="corpora.upload",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                models.F("corpus"), models.F("user"), name="one_role_a_corpus"
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                featreview._corpora.models.long_text.Start("name"),
                models.F("corpus"),
                name="sentence_versions",
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                models.F("corpus"),
                models.F("position"),
                models.F("id"),
                condition=models.Q(("is_current", True)),
                name="sentence_order",
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                models.F("corpus"),
                featreview._corpora.models.long_text.Start("source"),
                models.F("position"),
                models.F("id"),
                condition=models.Q(("is_current", True)),
                name="sentence_by_source",
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                models.F("corpus"),
                featreview._corpora.models.long_text.Start("target"),
                models.F("position"),
                models.F("id"),
                condition=models.Q(("is_current", True)),
                name="sentence_by_target",
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                models.F("corpus"),
                featreview._corpora.models.long_text.Start("lexical_cluster"),
                models.F("position"),
                models.F("id"),
                condition=models.Q(("is_current", True)),
                name="sentence_by_cluster",
            ),
        ),
        migrations.AddIndex(
            model_name="sentence",
            index=models.Index(
                models.F("corpus"),
                models.F("need"),
                models.F("turn"),
                models.F("position"),
                models.F("id"),
                condition=models.Q(("is_current", True)),
                name="sentence_by_need",
            ),
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(fields=["corpus", "created_at"], name="revision_history"),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                models.F("corpus"), models.F("number"), name="one_revision_a_number"
            ),
        ),
    ]
