from django.conf import settings
from django.db import migrations, models

import featreview._corpora.models.long_text


class Migration(migrations.Migration):
    dependencies = [
        ("corpora", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name="sentence",
            name="sentence_order",
        ),
        migrations.RemoveIndex(
            model_name="sentence",
            name="sentence_twins",
        ),
        migrations.AddField(
            model_name="sentence",
            name="need",
            field=models.PositiveSmallIntegerField(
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
        migrations.AddField(
            model_name="sentence",
            name="turn",
            field=models.PositiveIntegerField(default=0),
        ),
        migrations.AlterField(
            model_name="sentence",
            name="lexical_cluster",
            field=featreview._corpora.models.long_text.LongText(),
        ),
        migrations.AlterField(
            model_name="sentence",
            name="name",
            field=featreview._corpora.models.long_text.LongText(),
        ),
        migrations.AlterField(
            model_name="sentence",
            name="source",
            field=featreview._corpora.models.long_text.LongText(blank=True),
        ),
        migrations.AlterField(
            model_name="sentence",
            name="target",
            field=featreview._corpora.models.long_text.LongText(blank=True),
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(fields=["corpus", "created_at"], name="revision_history"),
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
    ]
