document.body.append("Wallwright");
