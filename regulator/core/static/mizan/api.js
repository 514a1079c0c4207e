SwaggerUIBundle({
  url: document.getElementById("schema").href,
  dom_id: "#operations",
  defaultModelsExpandDepth: -1,
  validatorUrl: null,
  // Highlighting relies on inline styles, which the security policy forbids.
  syntaxHighlight: false,
});
