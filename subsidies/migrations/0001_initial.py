import django.db.models.deletion
import django.db.models.functions.datetime
import subsidies.models.base
import subsidies.models.correspondence
import uuid
from django.conf import settings
from django.db import migrations, models
from regulator.core.operations import CreateModels


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('billing', '0001_initial'),
    ]

    operations = [CreateModels([
        migrations.CreateModel(
            name='Application',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('reference', models.CharField(default=subsidies.models.base.new_reference, max_length=20, unique=True, verbose_name='reference')),
                ('token', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('programme', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.programme', verbose_name='programme')),
                ('person', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='billing.person', verbose_name='person')),
                ('language', models.CharField(max_length=8, verbose_name='language')),
                ('submitted_at', models.DateTimeField(verbose_name='submitted at')),
                ('submitted_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='entered by')),
                ('decided_at', models.DateTimeField(null=True, verbose_name='decided at')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='applications', to='billing.account', verbose_name='account')),
                ('replaces', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='subsidies.registration', verbose_name='in place of')),
                ('channel', models.CharField(choices=[('online', 'Online'), ('clerk', 'Through a clerk'), ('distributor', 'Through a distributor'), ('list', 'From an official list'), ('grievance', 'After a grievance')], max_length=12, verbose_name='way in')),
                ('distributor', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='core.licensee', verbose_name='distributor')),
                ('requested_date', models.DateField(verbose_name='requested on')),
                ('state', models.CharField(choices=[('review', 'With an officer'), ('waiting', 'Waiting for the applicant'), ('approved', 'Approved'), ('refused', 'Not approved'), ('withdrawn', 'Withdrawn')], max_length=12, verbose_name='state')),
            ],
            options={
                'verbose_name': 'application',
                'verbose_name_plural': 'applications',
                'permissions': [('review_application', "Can open applicants' documents"), ('decide_application', 'Can enter and decide applications'), ('request_application', 'Can ask for a registration as a distributor')],
                'abstract': False,
                'indexes': [models.Index(fields=['state', 'id'], name='subsidies_a_state_bb981a_idx'), models.Index(fields=['submitted_at'], name='subsidies_a_submitt_a353c3_idx')],
                'constraints': [models.UniqueConstraint(fields=('person', 'token'), name='one_application_a_form'), models.UniqueConstraint(condition=models.Q(('decided_at__isnull', True)), fields=('person', 'account', 'programme'), name='one_open_application')],
            },
        ),
        migrations.CreateModel(
            name='Decision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('application', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='decisions', to='subsidies.application', verbose_name='application')),
                ('outcome', models.CharField(choices=[('eligible', 'Eligible'), ('ineligible', 'Not eligible'), ('review', 'Needs review')], max_length=12, verbose_name='decision')),
                ('decided_at', models.DateTimeField(verbose_name='decided at')),
                ('decided_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='decided by')),
                ('rulebook', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.rulebook', verbose_name='set of conditions')),
                ('facts', models.JSONField(verbose_name='facts')),
                ('supplied', models.JSONField(default=list)),
                ('missing', models.JSONField(default=list)),
                ('reasons', models.JSONField(default=list)),
                ('awaited', models.JSONField(default=list)),
                ('explanation', models.TextField(blank=True, verbose_name='explanation')),
            ],
            options={
                'verbose_name': 'decision',
                'verbose_name_plural': 'decisions',
            },
        ),
        migrations.CreateModel(
            name='Grievance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('reference', models.CharField(default=subsidies.models.base.new_reference, max_length=20, unique=True, verbose_name='reference')),
                ('token', models.UUIDField(default=uuid.uuid4, editable=False)),
                ('programme', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.programme', verbose_name='programme')),
                ('person', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='billing.person', verbose_name='person')),
                ('language', models.CharField(max_length=8, verbose_name='language')),
                ('submitted_at', models.DateTimeField(verbose_name='submitted at')),
                ('submitted_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='entered by')),
                ('decided_at', models.DateTimeField(null=True, verbose_name='decided at')),
                ('application', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='grievances', to='subsidies.application', verbose_name='application')),
                ('account', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='billing.account', verbose_name='account')),
                ('text', models.TextField(verbose_name='grievance')),
                ('due_date', models.DateField(verbose_name='answer due by')),
                ('state', models.CharField(choices=[('committee', 'With the committee'), ('chairman', 'With the chairman'), ('decided', 'Decided')], default='committee', max_length=12, verbose_name='state')),
                ('recommendation', models.CharField(blank=True, choices=[('upheld', 'Upheld'), ('dismissed', 'Dismissed')], max_length=12, verbose_name='recommendation')),
                ('recommendation_text', models.TextField(blank=True, verbose_name="the committee's reasons")),
                ('recommended_at', models.DateTimeField(null=True, verbose_name='recommended at')),
                ('recommended_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='recorded by')),
                ('verdict', models.CharField(blank=True, choices=[('upheld', 'Upheld'), ('dismissed', 'Dismissed')], max_length=12, verbose_name='final decision')),
                ('verdict_text', models.TextField(blank=True, verbose_name="the chairman's reasons")),
                ('decided_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='decided by')),
                ('granted_date', models.DateField(null=True, verbose_name='entitlement granted from')),
            ],
            options={
                'verbose_name': 'grievance',
                'verbose_name_plural': 'grievances',
                'permissions': [('lodge_grievance', 'Can lodge a grievance for someone'), ('recommend_grievance', "Can record the committee's recommendation"), ('decide_grievance', 'Can give the final decision on a grievance')],
                'abstract': False,
                'indexes': [models.Index(fields=['state', 'due_date'], name='subsidies_g_state_fc5274_idx')],
                'constraints': [models.UniqueConstraint(fields=('person', 'token'), name='one_grievance_a_form'), models.CheckConstraint(condition=models.Q(('decided_at__isnull', True), ('recommended_at__isnull', False), _connector='OR'), name='grievance_decided_on_a_recommendation')],
            },
        ),
        migrations.CreateModel(
            name='Message',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('application', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='subsidies.application')),
                ('grievance', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='subsidies.grievance')),
                ('sent_at', models.DateTimeField(verbose_name='sent at')),
                ('author', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='entered by')),
                ('text', models.TextField(verbose_name='message')),
                ('is_request', models.BooleanField(default=False, verbose_name='asks for more information')),
            ],
            options={
                'abstract': False,
                'default_permissions': (),
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('application__isnull', True), ('grievance__isnull', False)), models.Q(('application__isnull', False), ('grievance__isnull', True)), _connector='OR'), name='message_has_one_case')],
            },
        ),
        migrations.CreateModel(
            name='Document',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('application', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='subsidies.application')),
                ('grievance', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='%(class)ss', to='subsidies.grievance')),
                ('sent_at', models.DateTimeField(verbose_name='sent at')),
                ('author', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='entered by')),
                ('file', models.FileField(upload_to=subsidies.models.correspondence._stored_name)),
                ('name', models.CharField(max_length=120, verbose_name='name')),
                ('content_type', models.CharField(max_length=40)),
                ('size', models.PositiveIntegerField()),
                ('sha256', models.CharField(max_length=64)),
            ],
            options={
                'abstract': False,
                'default_permissions': (),
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('application__isnull', True), ('grievance__isnull', False)), models.Q(('application__isnull', False), ('grievance__isnull', True)), _connector='OR'), name='document_has_one_case')],
            },
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='notices', to='billing.person', verbose_name='person')),
                ('subject', models.CharField(max_length=200, verbose_name='subject')),
                ('text', models.TextField(verbose_name='message')),
                ('created_at', models.DateTimeField(verbose_name='created at')),
                ('due_at', models.DateTimeField(null=True, verbose_name='next attempt at')),
                ('sent_at', models.DateTimeField(null=True, verbose_name='sent at')),
                ('attempts', models.PositiveSmallIntegerField(default=0, verbose_name='attempts')),
                ('failure', models.CharField(blank=True, max_length=200, verbose_name='last failure')),
            ],
            options={
                'verbose_name': 'notice to an applicant',
                'verbose_name_plural': 'notices to applicants',
                'permissions': [('resend_notice', 'Can send notices again')],
                'indexes': [models.Index(condition=models.Q(('due_at__isnull', False)), fields=['due_at'], name='notices_due')],
            },
        ),
        migrations.CreateModel(
            name='SignInCode',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('jurisdiction', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='core.jurisdiction')),
                ('national_number', models.CharField(max_length=40)),
                ('digest', models.CharField(max_length=64)),
                ('expires_at', models.DateTimeField(db_index=True)),
                ('attempts', models.PositiveSmallIntegerField(default=0)),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Registration',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('programme', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.programme', verbose_name='programme')),
                ('account', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='registrations', to='billing.account', verbose_name='account')),
                ('person', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='registrations', to='billing.person', verbose_name='beneficiary')),
                ('application', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='registrations', to='subsidies.application', verbose_name='application')),
                ('source', models.CharField(choices=[('application', 'Applied for'), ('automatic', 'Granted automatically'), ('default', 'Default, until the holder chooses'), ('taken-over', "Taken over from the account's record")], max_length=12, verbose_name='how it was granted')),
                ('start_date', models.DateField(verbose_name='first day')),
                ('end_date', models.DateField(null=True, verbose_name='last day')),
                ('rulebook', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.rulebook', verbose_name='set of conditions')),
                ('facts', models.JSONField(null=True, verbose_name='facts')),
                ('waived', models.TextField(blank=True, db_default='', default='')),
                ('ended_at', models.DateTimeField(null=True, verbose_name='ended at')),
                ('ending', models.CharField(blank=True, choices=[('cancelled', 'Cancelled by the beneficiary'), ('moved', 'Moved to another meter'), ('chosen', "Confirmed as the holder's choice"), ('lapsed', 'No longer qualified'), ('revoked', 'Ended by the regulator')], db_default='', default='', max_length=12, verbose_name='why it ended')),
                ('explanation', models.TextField(blank=True, db_default='', default='', verbose_name='explanation')),
            ],
            options={
                'verbose_name': 'registration',
                'verbose_name_plural': 'registrations',
                'permissions': [('manage_registration', 'Can enrol, re-check and end registrations')],
                'constraints': [models.UniqueConstraint(condition=models.Q(('end_date__isnull', True)), fields=('account', 'programme'), name='one_open_registration')],
            },
        ),
        migrations.CreateModel(
            name='Lapse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('entered_at', models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), editable=False)),
                ('registration', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='lapses', to='subsidies.registration', verbose_name='registration')),
                ('found_at', models.DateTimeField(verbose_name='found at')),
                ('rulebook', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tariffs.rulebook', verbose_name='set of conditions')),
                ('reasons', models.TextField(verbose_name='reasons')),
                ('facts', models.JSONField(verbose_name='facts')),
                ('resolution', models.CharField(blank=True, choices=[('ended', 'Registration ended'), ('kept', 'Registration kept'), ('cleared', 'The facts changed again')], db_default='', default='', max_length=12, verbose_name='outcome')),
                ('resolved_at', models.DateTimeField(null=True, verbose_name='resolved at')),
                ('resolved_by', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL, verbose_name='resolved by')),
            ],
            options={
                'verbose_name': 'registration that no longer qualifies',
                'verbose_name_plural': 'registrations that no longer qualify',
                'constraints': [models.UniqueConstraint(condition=models.Q(('resolved_at__isnull', True)), fields=('registration',), name='one_open_lapse')],
            },
        ),
    ])]
