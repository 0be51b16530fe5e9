// A COM object of the program's own, and the errors that it reports.
#include <objbase.h>
#include <comdef.h>
#include <oleauto.h>
#include <unknwn.h>
#include "check.h"
#pragma comment(lib, "ole32")
#pragma comment(lib, "oleaut32")

MIDL_INTERFACE("12345678-0000-0000-0000-000000000001") IFailing : ISupportErrorInfo {
  STDMETHOD(Fail)() = 0;
};

struct Failing final : IFailing {
  ULONG references = 1;
  IFACEMETHODIMP_(ULONG) AddRef() override { return InterlockedIncrement(&references); }
  IFACEMETHODIMP_(ULONG) Release() override { return InterlockedDecrement(&references); }
  IFACEMETHODIMP InterfaceSupportsErrorInfo(REFIID id) override { return id == __uuidof(IFailing) ? S_OK : S_FALSE; }

  _Use_decl_annotations_ IFACEMETHODIMP QueryInterface(REFIID id, _COM_Outptr_opt_ void **found) override {
    *found = id == __uuidof(IFailing) || id == __uuidof(ISupportErrorInfo) ? this : nullptr;
    return *found ? (AddRef(), S_OK) : E_NOINTERFACE;
  }

  IFACEMETHOD(Fail)() override {
    ICreateErrorInfo *draft;
    IErrorInfo *details;
    CreateErrorInfo(&draft);
    draft->SetDescription(_bstr_t("no ") + L"luck");
    draft->QueryInterface(IID_PPV_ARGS(&details));
    SetErrorInfo(0, details);
    return E_FAIL;
  }
};

static void __stdcall throw_code(HRESULT result, IErrorInfo *) { throw result; }

int main() {
  Failing object;
  IFailing *failing;
  IStream *stream;
  CHECK(SUCCEEDED(CoInitializeEx(nullptr, COINIT_MULTITHREADED)));
  CHECK(__uuidof(IUnknown) == IID_IUnknown && __uuidof(IFailing).Data1 == 0x12345678);
  CHECK(object.QueryInterface(IID_PPV_ARGS(&stream)) == E_NOINTERFACE && object.QueryInterface(IID_PPV_ARGS(&failing)) == S_OK);

  try {
    _com_issue_errorex(failing->Fail(), failing, __uuidof(failing));
    puts("nothing was thrown");
  } catch (_com_error error) {
    CHECK(error.Error() == E_FAIL && !strcmp(error.Description(), "no luck") && !error.Source() && object.references == 2);
  }

  try {
    _com_util::CheckError(S_FALSE);
    _com_util::CheckError(_com_error::WCodeToHRESULT(7));
    puts("nothing was thrown");
  } catch (const _com_error &error) {
    CHECK(error.WCode() == 7 && !error.ErrorInfo() && !strcmp(error.ErrorMessage(), "IDispatch error #7"));
  }
  CHECK(!strcmp(_com_error(0xA0001234).ErrorMessage(), "Unknown error 0xA0001234"));
  CHECK(strstr(_com_error(E_ACCESSDENIED).ErrorMessage(), "denied") && !strchr(_com_error(E_ACCESSDENIED).ErrorMessage(), '\n'));

  _bstr_t text = L"a", copy = text;
  text += "b";
  CHECK(text == _bstr_t("ab") && copy != text && text.length() == 2 && !strcmp(copy = text, "ab"));

  try {
    _set_com_error_handler(throw_code);
    _com_issue_error(E_POINTER);
  } catch (HRESULT result) {
    if (result == E_POINTER) puts("done");
  }
}
