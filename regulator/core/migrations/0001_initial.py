import django.contrib.auth.models
import django.contrib.auth.validators
import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
import regulator.core.models.jobs
import regulator.core.models.jurisdictions
from django.conf import settings
from django.db import migrations, models
from regulator.core.operations import CreateModels


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('auth', '0012_alter_user_first_name_max_length'),
    ]

    operations = [CreateModels([
        migrations.CreateModel(
            name='RateCounter',
            fields=[
                ('key', models.CharField(max_length=64, primary_key=True, serialize=False)),
                ('count', models.BigIntegerField()),
                ('ends', models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name='FormerRow',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(max_length=80)),
                ('row_id', models.BigIntegerField()),
                ('replaced_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now())),
                ('content', models.TextField()),
            ],
            options={
                'default_permissions': (),
                'indexes': [models.Index(fields=['source', 'replaced_at'], name='core_former_source_23d098_idx')],
            },
        ),
        migrations.CreateModel(
            name='Jurisdiction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name_en', models.CharField(max_length=400, verbose_name='name in English')),
                ('name_ar', models.CharField(max_length=400, verbose_name='name in Arabic')),
                ('name_fr', models.CharField(blank=True, max_length=400, verbose_name='name in French')),
                ('code', models.CharField(max_length=8, unique=True, validators=[django.core.validators.RegexValidator('^[A-Z][A-Z0-9-]+\\Z', 'Use capital Latin letters.')], verbose_name='code')),
                ('currency', models.CharField(max_length=3, validators=[django.core.validators.RegexValidator('^[A-Z]{3}\\Z', 'Enter the three-letter ISO code.')], verbose_name='currency')),
                ('decimals', models.PositiveSmallIntegerField(validators=[django.core.validators.MaxValueValidator(4)], verbose_name='decimals of the currency')),
                ('major_unit_en', models.CharField(blank=True, max_length=40, verbose_name="currency's name in English")),
                ('major_unit_ar', models.CharField(blank=True, max_length=40, verbose_name="currency's name in Arabic")),
                ('major_unit_fr', models.CharField(blank=True, max_length=40, verbose_name="currency's name in French")),
                ('minor_unit_en', models.CharField(blank=True, max_length=40, verbose_name='minor unit in English')),
                ('minor_unit_ar', models.CharField(blank=True, max_length=40, verbose_name='minor unit in Arabic')),
                ('minor_unit_fr', models.CharField(blank=True, max_length=40, verbose_name='minor unit in French')),
                ('time_zone', models.CharField(max_length=64, validators=[regulator.core.models.jurisdictions.validate_time_zone], verbose_name='time zone')),
            ],
            options={
                'verbose_name': 'jurisdiction',
                'verbose_name_plural': 'jurisdictions',
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Licensee',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name_en', models.CharField(max_length=400, verbose_name='name in English')),
                ('name_ar', models.CharField(max_length=400, verbose_name='name in Arabic')),
                ('name_fr', models.CharField(blank=True, max_length=400, verbose_name='name in French')),
                ('jurisdiction', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='licensees', to='core.jurisdiction', verbose_name='jurisdiction')),
                ('code', models.SlugField(max_length=24, unique=True, verbose_name='code')),
                ('is_default', models.BooleanField(default=False, help_text='Takes the imported accounts that name no licensee.', verbose_name='default licensee')),
            ],
            options={
                'verbose_name': 'licensee',
                'verbose_name_plural': 'licensees',
                'ordering': ['pk'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('is_default', True)), fields=('jurisdiction',), name='one_default_licensee')],
            },
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('is_superuser', models.BooleanField(default=False, help_text='Designates that this user has all permissions without explicitly assigning them.', verbose_name='superuser status')),
                ('username', models.CharField(error_messages={'unique': 'A user with that username already exists.'}, help_text='Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.', max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='username')),
                ('first_name', models.CharField(blank=True, max_length=150, verbose_name='first name')),
                ('last_name', models.CharField(blank=True, max_length=150, verbose_name='last name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email address')),
                ('is_staff', models.BooleanField(default=False, help_text='Designates whether the user can log into this admin site.', verbose_name='staff status')),
                ('is_active', models.BooleanField(default=True, help_text='Designates whether this user should be treated as active. Unselect this instead of deleting accounts.', verbose_name='active')),
                ('date_joined', models.DateTimeField(default=django.utils.timezone.now, verbose_name='date joined')),
                ('licensee', models.ForeignKey(blank=True, help_text="Limits this user to that licensee's accounts.", null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='licensee')),
                ('groups', models.ManyToManyField(blank=True, help_text='The groups this user belongs to. A user will get all permissions granted to each of their groups.', related_name='user_set', related_query_name='user', to='auth.group', verbose_name='groups')),
                ('user_permissions', models.ManyToManyField(blank=True, help_text='Specific permissions for this user.', related_name='user_set', related_query_name='user', to='auth.permission', verbose_name='user permissions')),
                ('jurisdictions', models.ManyToManyField(blank=True, related_name='+', to='core.jurisdiction', verbose_name='jurisdictions')),
            ],
            options={
                'verbose_name': 'user',
                'verbose_name_plural': 'users',
                'abstract': False,
            },
            managers=[
                ('objects', django.contrib.auth.models.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name='Job',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=400, verbose_name='title')),
                ('function', models.CharField(max_length=200)),
                ('arguments', models.JSONField(default=dict)),
                ('actor', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='started by')),
                ('jurisdiction', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction')),
                ('language', models.CharField(max_length=8)),
                ('folder', models.CharField(default=regulator.core.models.jobs.new_folder_name, max_length=32)),
                ('upload', models.FileField(blank=True, max_length=400, upload_to=regulator.core.models.jobs.in_job_folder)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], db_index=True, default='waiting', max_length=8, verbose_name='state')),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
                ('created_at', models.DateTimeField(auto_now_add=True, verbose_name='started at')),
                ('finished_at', models.DateTimeField(null=True, verbose_name='finished at')),
                ('message', models.TextField(blank=True)),
                ('link', models.CharField(blank=True, max_length=400)),
                ('result', models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder)),
                ('output', models.FileField(blank=True, max_length=400, upload_to='')),
            ],
            options={
                'verbose_name': 'background job',
                'verbose_name_plural': 'background jobs',
            },
        ),
        migrations.CreateModel(
            name='ApiToken',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='user')),
                ('name', models.CharField(max_length=100, verbose_name='what it is for')),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True, verbose_name='issued at')),
                ('expires_at', models.DateTimeField(verbose_name='expires at')),
            ],
            options={
                'verbose_name': 'API token',
                'verbose_name_plural': 'API tokens',
            },
        ),
        migrations.CreateModel(
            name='AuditEntry',
            fields=[
                ('sequence', models.PositiveBigIntegerField(primary_key=True, serialize=False, verbose_name='number')),
                ('recorded_at', models.DateTimeField(db_index=True, verbose_name='recorded at')),
                ('actor', models.CharField(blank=True, max_length=200, verbose_name='who')),
                ('action', models.CharField(db_index=True, max_length=80, verbose_name='action')),
                ('jurisdiction', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.jurisdiction', verbose_name='jurisdiction')),
                ('subject_type', models.CharField(blank=True, max_length=80, verbose_name='kind of record')),
                ('subject_id', models.CharField(blank=True, max_length=80, verbose_name='record')),
                ('before', models.JSONField(default=dict, verbose_name='before')),
                ('after', models.JSONField(default=dict, verbose_name='after')),
                ('reason', models.TextField(blank=True, verbose_name='reason')),
                ('content_digest', models.CharField(blank=True, max_length=64, verbose_name='digest of the content')),
                ('previous_digest', models.CharField(blank=True, max_length=64, verbose_name='previous digest')),
                ('digest', models.CharField(max_length=64, verbose_name='digest')),
            ],
            options={
                'verbose_name': 'audit entry',
                'verbose_name_plural': 'audit trail',
                'indexes': [models.Index(fields=['subject_type', 'subject_id'], name='core_audite_subject_817cab_idx')],
            },
        ),
    ])]
