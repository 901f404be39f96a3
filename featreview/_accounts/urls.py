from django.contrib.auth.views import LogoutView
from django.urls import path

from featreview._accounts import views

urlpatterns = [
    path("welcome/<str:token>/", views.make_first_account, name="first-account"),
    path("sign-in/", views.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("account/", views.account, name="account"),
]
