from django.conf import settings
from django.db import migrations, models

import featreview._corpora.models.long_text


class Migration(migrations.Migration):
    dependencies = [
        ("corpora", "0002_indexes"),
        ("elicitation", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveField(
            model_name="plan",
            name="needless",
        ),
        migrations.RemoveField(
            model_name="plan",
            name="requests",
        ),
        migrations.AlterField(
            model_name="answer",
            name="name",
            field=featreview._corpora.models.long_text.LongText(),
        ),
        migrations.AddIndex(
            model_name="answer",
            index=models.Index(
                featreview._corpora.models.long_text.Start("name"),
                models.F("corpus"),
                models.F("translator"),
                name="answers_by_sentence",
            ),
        ),
    ]
